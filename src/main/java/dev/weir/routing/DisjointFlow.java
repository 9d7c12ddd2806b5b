package dev.weir.routing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Paths that share no cable, of the least total cost: a flow in which each arc carries at most one
 * unit, by successive shortest paths with node potentials (Suurballe's method, for any number).
 *
 * <p>Ties go to the least sum of the arcs' narrowness, which prefers wide links and few of them.
 * Since that is above 0, the flow has no cycle. So no path has a loop, and no two take one cable in
 * opposite directions.
 */
final class DisjointFlow {
  /** The narrowness of the narrowest link. Whole numbers keep the sums exact. */
  private static final double NARROWEST = 1 << 30;

  private final LinkGraph graph;
  private final int origin;
  private final int target;
  private final BitSet carries = new BitSet();
  private final long[] costPotential;
  private final double[] narrownessPotential;

  // Of the present search. A residual arc that runs against its link is stored as ~arc.
  private final NodeQueue queue = new NodeQueue();
  private final long[] cost;
  private final double[] narrowness;
  private final int[] via;

  private DisjointFlow(LinkGraph graph, int origin, int target, long[] remaining) {
    this.graph = graph;
    this.origin = origin;
    this.target = target;
    costPotential = Arrays.stream(remaining).map(distance -> -distance).toArray();
    narrownessPotential = new double[remaining.length];
    cost = new long[remaining.length];
    narrowness = new double[remaining.length];
    via = new int[remaining.length];
  }

  /**
   * Returns as many paths as exist, up to the count.
   *
   * @param remaining each node's least cost to the target, in this graph or one with more arcs
   */
  static List<ArcPath> paths(LinkGraph graph, int origin, int target, long[] remaining, int count) {
    DisjointFlow flow = new DisjointFlow(graph, origin, target, remaining);
    int units = 0;
    while (units < count && flow.augment()) {
      units++;
    }
    List<ArcPath> paths = new ArrayList<>();
    while (paths.size() < units) {
      paths.add(flow.removeCheapestPath());
    }
    return paths;
  }

  private boolean augment() {
    BitSet settled = search(true);
    if (!settled.get(target)) {
      return false;
    }
    settled.stream()
        .forEach(
            node -> {
              costPotential[node] += cost[node] - cost[target];
              narrownessPotential[node] += narrowness[node] - narrowness[target];
            });
    for (int node = target; node != origin; ) {
      boolean forward = via[node] >= 0;
      int arc = forward ? via[node] : ~via[node];
      carries.set(arc, forward);
      node = forward ? graph.tail[arc] : graph.head[arc];
    }
    return true;
  }

  /**
   * Where paths meet at a node they can be paired in several ways, and the first is made cheapest.
   */
  private ArcPath removeCheapestPath() {
    Arrays.fill(costPotential, 0);
    Arrays.fill(narrownessPotential, 0);
    search(false);
    IntArrayList arcs = new IntArrayList();
    for (int node = target; node != origin; node = graph.tail[via[node]]) {
      arcs.add(via[node]);
      carries.clear(via[node]);
    }
    Collections.reverse(arcs);
    return ArcPath.of(graph, arcs.toIntArray());
  }

  /** Runs Dijkstra's method over the residual arcs, or else over those that carry flow. */
  private BitSet search(boolean residual) {
    Arrays.fill(cost, LinkGraph.UNREACHABLE);
    BitSet settled = new BitSet();
    queue.clear();
    offer(origin, 0, 0, 0);
    while (!queue.isEmpty() && !settled.get(target)) {
      int node = queue.remove();
      if (settled.get(node)) {
        continue;
      }
      settled.set(node);
      for (int arc : graph.leaving[node]) {
        if (carries.get(arc) != residual) {
          relax(node, graph.head[arc], arc, 1);
        }
      }
      for (int arc : graph.entering[node]) {
        if (residual && carries.get(arc)) {
          relax(node, graph.tail[arc], arc, -1);
        }
      }
    }
    return settled;
  }

  private void relax(int node, int next, int arc, int sign) {
    if (costPotential[next] > -LinkGraph.UNREACHABLE) {
      double own = Math.ceil(NARROWEST * (graph.leastCapacity / graph.capacity[arc]));
      offer(
          next,
          cost[node] + sign * graph.cost[arc] + costPotential[node] - costPotential[next],
          narrowness[node] + sign * own + narrownessPotential[node] - narrownessPotential[next],
          sign > 0 ? arc : ~arc);
    }
  }

  private void offer(int node, long newCost, double newNarrowness, int arc) {
    if (NodeQueue.better(newCost, -newNarrowness, cost[node], -narrowness[node])) {
      cost[node] = newCost;
      narrowness[node] = newNarrowness;
      via[node] = arc;
      queue.add(node, newCost, -newNarrowness);
    }
  }
}
