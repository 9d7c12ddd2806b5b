package dev.weir.routing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.IntPredicate;

/**
 * Finds the best path of a branch to one target. An A* search, guided by the distances in the whole
 * graph, gives its cost and width. A breadth-first walk in the order of ids, over the arcs that
 * keep both, then gives the path with the fewest links, and of those the first by ids.
 */
final class BranchSearch {
  private final LinkGraph graph;
  private final int target;
  private final Distances remaining;
  private final NodeQueue queue = new NodeQueue();
  private final IntArrayList path = new IntArrayList();
  private final long[] cost;
  private final double[] width;
  private final int[] arrival;
  private final int[] frontier;

  // A node is marked if it holds the number of the present search, so nothing is ever cleared.
  private final long[] reached;
  private final long[] settled;
  private final long[] visited;
  private long search;

  BranchSearch(LinkGraph graph, int target, Distances remaining) {
    this.graph = graph;
    this.target = target;
    this.remaining = remaining;
    int nodes = graph.nodeCount();
    cost = new long[nodes];
    width = new double[nodes];
    arrival = new int[nodes];
    frontier = new int[nodes];
    reached = new long[nodes];
    settled = new long[nodes];
    visited = new long[nodes];
  }

  /** Returns the solved branch of all paths from a node that can reach the target. */
  Branch best(int origin) {
    search++;
    path.clear();
    double widest = remaining.width[origin];
    walk(
        origin,
        arc ->
            Math.min(graph.capacity[arc], remaining.width[graph.head[arc]]) >= widest
                && remaining.cost[graph.tail[arc]]
                    == graph.cost[arc] + remaining.cost[graph.head[arc]]);
    Branch all = new Branch(new int[0], 0, null, 0);
    all.solve(path.toIntArray(), remaining.cost[origin], widest);
    return all;
  }

  /** Solves the branch, or raises its bound past the limit: to UNREACHABLE, if it has no path. */
  void solve(Branch branch, long limit) {
    int start = followSharedArcs(branch);
    while (!queue.isEmpty() && !pastTarget()) {
      if (queue.firstCost() > limit) {
        branch.cost = queue.firstCost();
        return;
      }
      settle(queue.remove(), start, branch);
    }
    if (settled[target] != search) {
      branch.cost = LinkGraph.UNREACHABLE;
      return;
    }
    walk(
        start,
        arc -> keepsBest(arc) && !(graph.tail[arc] == start && Branch.Ban.holds(branch.bans, arc)));
    branch.solve(path.toIntArray(), cost[target], width[target]);
  }

  private int followSharedArcs(Branch branch) {
    search++;
    queue.clear();
    path.clear();
    path.addElements(0, branch.arcs, 0, branch.shared);
    long spent = 0;
    double narrowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < branch.shared; i++) {
      int arc = branch.arcs[i];
      visited[graph.tail[arc]] = search;
      spent += graph.cost[arc];
      narrowest = Math.min(narrowest, graph.capacity[arc]);
    }
    int start = graph.tail[branch.arcs[branch.shared]];
    offer(start, spent, narrowest);
    return start;
  }

  /** The search goes on past the target while nodes tie with it, since the walk may need them. */
  private boolean pastTarget() {
    return settled[target] == search
        && NodeQueue.better(cost[target], width[target], queue.firstCost(), queue.firstWidth());
  }

  private void settle(int node, int start, Branch branch) {
    if (settled[node] == search) {
      return;
    }
    settled[node] = search;
    if (node == target) {
      return;
    }
    for (int arc : graph.leaving[node]) {
      int next = graph.head[arc];
      if (visited[next] != search && !(node == start && Branch.Ban.holds(branch.bans, arc))) {
        offer(next, cost[node] + graph.cost[arc], Math.min(width[node], graph.capacity[arc]));
      }
    }
  }

  private void offer(int node, long newCost, double newWidth) {
    long total = newCost + remaining.cost[node];
    if (total < LinkGraph.UNREACHABLE
        && (reached[node] != search
            || NodeQueue.better(newCost, newWidth, cost[node], width[node]))) {
      reached[node] = search;
      cost[node] = newCost;
      width[node] = newWidth;
      queue.add(node, total, newWidth);
    }
  }

  private boolean keepsBest(int arc) {
    int next = graph.head[arc];
    return settled[next] == search
        && graph.capacity[arc] >= width[target]
        && cost[graph.tail[arc]] + graph.cost[arc] == cost[next];
  }

  /** Extends the path to the target, which the allowed arcs are known to reach. */
  private void walk(int start, IntPredicate allowed) {
    visited[start] = search;
    frontier[0] = start;
    int end = 1;
    for (int first = 0; visited[target] != search; first++) {
      for (int arc : graph.leaving[frontier[first]]) {
        int next = graph.head[arc];
        if (visited[next] != search && allowed.test(arc)) {
          visited[next] = search;
          arrival[next] = arc;
          frontier[end++] = next;
        }
      }
    }
    int shared = path.size();
    for (int node = target; node != start; node = graph.tail[arrival[node]]) {
      path.add(arrival[node]);
    }
    IntArrays.reverse(path.elements(), shared, path.size());
  }
}
