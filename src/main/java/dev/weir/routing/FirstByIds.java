package dev.weir.routing;

import dev.weir.model.Route;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Of the cheapest and widest paths, the first in the order of ids, however many links it has. The
 * rates of stored files whose sources are routed once depend on that choice.
 */
final class FirstByIds {
  /** The trees of so many nodes in all are kept, since origins ask for the same targets. */
  private static final int NODES_KEPT = 4_000_000;

  private final LinkGraph graph;
  private final Map<Integer, Distances> trees = new HashMap<>();

  FirstByIds(LinkGraph graph) {
    this.graph = graph;
  }

  /** Walks depth first, which stays loop-free even where links cost nothing. */
  @Nullable Route path(int origin, int target) {
    if (origin == LinkGraph.NO_NODE || target == LinkGraph.NO_NODE) {
      return null;
    }
    if ((long) trees.size() * graph.nodeCount() > NODES_KEPT) {
      trees.clear();
    }
    Distances remaining = trees.computeIfAbsent(target, node -> Distances.to(graph, node));
    if (remaining.cost[origin] >= LinkGraph.UNREACHABLE) {
      return null;
    }
    IntArrayList path = new IntArrayList();
    BitSet visited = new BitSet();
    int[] tried = new int[graph.nodeCount()];
    for (int node = origin; node != target; ) {
      visited.set(node);
      if (tried[node] == graph.leaving[node].length) {
        node = graph.tail[path.popInt()];
        continue;
      }
      int arc = graph.leaving[node][tried[node]++];
      int next = graph.head[arc];
      if (!visited.get(next)
          && remaining.cost[node] == graph.cost[arc] + remaining.cost[next]
          && Math.min(graph.capacity[arc], remaining.width[next]) >= remaining.width[origin]) {
        path.add(arc);
        node = next;
      }
    }
    return graph.route(path.toIntArray());
  }
}
