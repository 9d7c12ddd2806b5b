package dev.weir.routing;

import java.util.Arrays;

/**
 * For each node, the least cost between it and the nearest of some roots, and the greatest width of
 * a path at that cost. Dijkstra's method finds both at once.
 */
final class Distances {
  final long[] cost;
  final double[] width;

  private Distances(LinkGraph graph, int[] roots, int[][] arcsAt, int[] farEnd) {
    cost = new long[graph.nodeCount()];
    width = new double[cost.length];
    Arrays.fill(cost, LinkGraph.UNREACHABLE);
    NodeQueue queue = new NodeQueue();
    for (int root : roots) {
      offer(queue, root, 0, Double.POSITIVE_INFINITY);
    }
    boolean[] settled = new boolean[cost.length];
    while (!queue.isEmpty()) {
      int node = queue.remove();
      if (!settled[node]) {
        settled[node] = true;
        for (int arc : arcsAt[node]) {
          offer(
              queue,
              farEnd[arc],
              cost[node] + graph.cost[arc],
              Math.min(width[node], graph.capacity[arc]));
        }
      }
    }
  }

  static Distances to(LinkGraph graph, int... roots) {
    return new Distances(graph, roots, graph.entering, graph.tail);
  }

  static Distances from(LinkGraph graph, int... roots) {
    return new Distances(graph, roots, graph.leaving, graph.head);
  }

  private void offer(NodeQueue queue, int node, long newCost, double newWidth) {
    if (NodeQueue.better(newCost, newWidth, cost[node], width[node])) {
      cost[node] = newCost;
      width[node] = newWidth;
      queue.add(node, newCost, newWidth);
    }
  }
}
