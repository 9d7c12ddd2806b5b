package dev.weir.routing;

import java.util.Arrays;

/** A path in a {@link LinkGraph}. The better of two is cheaper, wider, shorter or first by ids. */
final class ArcPath implements Comparable<ArcPath> {
  final int[] arcs;
  final long cost;
  final double width;

  ArcPath(int[] arcs, long cost, double width) {
    this.arcs = arcs;
    this.cost = cost;
    this.width = width;
  }

  static ArcPath of(LinkGraph graph, int[] arcs) {
    return new ArcPath(
        arcs,
        Arrays.stream(arcs).mapToLong(arc -> graph.cost[arc]).sum(),
        Arrays.stream(arcs).mapToDouble(arc -> graph.capacity[arc]).min().orElseThrow());
  }

  @Override
  public int compareTo(ArcPath other) {
    int order = Long.compare(cost, other.cost);
    order = order != 0 ? order : Double.compare(other.width, width);
    order = order != 0 ? order : Integer.compare(arcs.length, other.arcs.length);
    return order != 0 ? order : Arrays.compare(arcs, other.arcs);
  }
}
