package dev.weir.allocation.internal.table;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.IntBinaryOperator;

/**
 * A task's routes, each as its stem and a tail of further links. The stem is the longest other
 * route that it begins with. Shortest paths from one node form a tree, so a tail is mostly one
 * link, and a pass over all routes reads one link for each. Routes keep their order, but that each
 * comes after its stem.
 */
public final class RouteTree {
  /** The stem of a route that begins with no other. */
  public static final int NO_STEM = -1;

  private final RouteTable table;
  private final int[] routes;
  private final int[] stems;
  private final int[] starts;
  private final int[] links;

  RouteTree(RouteTable table) {
    this.table = table;
    int[] stemOf = new StemFinder(table).stems();
    routes = stemsFirst(stemOf);
    stems = new int[routes.length];
    starts = new int[routes.length + 1];
    for (int place = 0; place < routes.length; place++) {
      stems[place] = stemOf[routes[place]];
      int shared = stems[place] == NO_STEM ? 0 : table.length(stems[place]);
      starts[place + 1] = starts[place] + table.length(routes[place]) - shared;
    }
    links = new int[starts[routes.length]];
    for (int place = 0; place < routes.length; place++) {
      int tail = starts[place + 1] - starts[place];
      int end = table.starts()[routes[place] + 1];
      System.arraycopy(table.links(), end - tail, links, starts[place], tail);
    }
  }

  private static int[] stemsFirst(int[] stemOf) {
    int[] order = new int[stemOf.length];
    boolean[] placed = new boolean[stemOf.length];
    int size = 0;
    for (int route = 0; route < order.length; route++) {
      int first = size;
      for (int next = route; next != NO_STEM && !placed[next]; next = stemOf[next]) {
        placed[next] = true;
        order[size++] = next;
      }
      IntArrays.reverse(order, first, size);
    }
    return order;
  }

  /** Returns the routes that this is made of. */
  public RouteTable table() {
    return table;
  }

  /** Returns the route at a place in the order. */
  public int route(int place) {
    return routes[place];
  }

  /** Returns the route that is the stem of the one at a place. */
  public int stem(int place) {
    return stems[place];
  }

  /** Returns where the tail at a place begins among the {@link #link}s, and the last one ends. */
  public int tail(int place) {
    return starts[place];
  }

  public int link(int at) {
    return links[at];
  }

  /** Returns, for each route, the least value among its links, or 0 if one of them is absent. */
  public double[] least(double[] byLink) {
    double[] byRoute = new double[routes.length];
    for (int place = 0; place < routes.length; place++) {
      double least = stems[place] == NO_STEM ? Double.POSITIVE_INFINITY : byRoute[stems[place]];
      for (int k = starts[place]; k < starts[place + 1]; k++) {
        least = Math.min(least, links[k] < 0 ? 0 : byLink[links[k]]);
      }
      byRoute[routes[place]] = least;
    }
    return byRoute;
  }

  /** Returns, for each route, what is left of a start after it has met each link in turn. */
  public int[] fold(int start, IntBinaryOperator meet) {
    int[] byRoute = new int[routes.length];
    for (int place = 0; place < routes.length; place++) {
      int value = stems[place] == NO_STEM ? start : byRoute[stems[place]];
      for (int k = starts[place]; k < starts[place + 1]; k++) {
        value = meet.applyAsInt(value, links[k]);
      }
      byRoute[routes[place]] = value;
    }
    return byRoute;
  }

  /** Returns, for each link, the sum over the routes that cross it. */
  public double[] spread(double[] byRoute) {
    double[] through = byRoute.clone();
    double[] byLink = new double[table.linkCount()];
    for (int place = routes.length - 1; place >= 0; place--) {
      double value = through[routes[place]];
      if (value != 0) {
        if (stems[place] != NO_STEM) {
          through[stems[place]] += value;
        }
        for (int k = starts[place]; k < starts[place + 1]; k++) {
          byLink[links[k]] += value;
        }
      }
    }
    return byLink;
  }
}
