package dev.weir.allocation.internal.table;

import java.util.List;

/**
 * The distinct routes of a task's sources, as link numbers in one packed array.
 *
 * @param size the number of routes
 * @param starts where each route begins in the links, and where the last one ends
 * @param links a negative number n stands for the absent link {@code ~n}
 * @param absent the links that routes name but the topology lacks
 */
public record RouteTable(
    int size, int[] starts, int[] links, String[] linkIds, List<String> absent) {
  public int linkCount() {
    return linkIds.length;
  }

  public int length(int route) {
    return starts[route + 1] - starts[route];
  }

  public String linkId(int link) {
    return link < 0 ? absent.get(~link) : linkIds[link];
  }

  /** Returns the least value among a route's links, or 0 if one of them is absent. */
  public double least(int route, double[] byLink) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = starts[route]; k < starts[route + 1]; k++) {
      double value = links[k] < 0 ? 0 : byLink[links[k]];
      least = value < least ? value : least;
    }
    return least;
  }
}
