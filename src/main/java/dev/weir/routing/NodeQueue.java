package dev.weir.routing;

import java.util.Arrays;

/** A binary heap of nodes: the cheapest first, and of those the widest. A node may enter twice. */
final class NodeQueue {
  private int[] nodes = new int[64];
  private long[] costs = new long[64];
  private double[] widths = new double[64];
  private int size;

  static boolean better(long cost, double width, long otherCost, double otherWidth) {
    return cost < otherCost || (cost == otherCost && width > otherWidth);
  }

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  long firstCost() {
    return costs[0];
  }

  double firstWidth() {
    return widths[0];
  }

  void add(int node, long cost, double width) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      costs = Arrays.copyOf(costs, 2 * size);
      widths = Arrays.copyOf(widths, 2 * size);
    }
    int at = size++;
    while (at > 0 && better(cost, width, costs[(at - 1) / 2], widths[(at - 1) / 2])) {
      at = move((at - 1) / 2, at);
    }
    nodes[at] = node;
    costs[at] = cost;
    widths[at] = width;
  }

  int remove() {
    int first = nodes[0];
    size--;
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && before(child + 1, child)) {
        child++;
      }
      if (!before(child, size)) {
        break;
      }
      at = move(child, at);
    }
    move(size, at);
    return first;
  }

  private boolean before(int one, int other) {
    return better(costs[one], widths[one], costs[other], widths[other]);
  }

  /** Returns the place that is now free. */
  private int move(int from, int to) {
    nodes[to] = nodes[from];
    costs[to] = costs[from];
    widths[to] = widths[from];
    return from;
  }
}
