package dev.weir.allocation.internal.table;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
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

  /** Scratch for {@link #spread}, so a tree is for one thread. */
  private final double[] through;

  public RouteTree(RouteTable table) {
    this.table = table;
    int[] stemOf = new StemFinder(table).stems();
    routes = stemsFirst(stemOf);
    through = new double[routes.length];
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

  /**
   * Lowers the value of each route to the least among its links, or to 0 if one of them is absent.
   * No route's value may be above its stem's.
   */
  public void lower(double[] byRoute, double[] byLink) {
    for (int place = 0; place < routes.length; place++) {
      double least = byRoute[routes[place]];
      if (stems[place] != NO_STEM && byRoute[stems[place]] < least) {
        least = byRoute[stems[place]];
      }
      int k = starts[place];
      do {
        double value = links[k] < 0 ? 0 : byLink[links[k]];
        least = value < least ? value : least;
      } while (++k != starts[place + 1]);
      byRoute[routes[place]] = least;
    }
  }

  /** Returns, for each route, what is left of a start after it has met each link in turn. */
  public int[] fold(int start, IntBinaryOperator meet) {
    int[] byRoute = new int[routes.length];
    for (int place = 0; place < routes.length; place++) {
      int value = stems[place] == NO_STEM ? start : byRoute[stems[place]];
      int k = starts[place];
      do {
        value = meet.applyAsInt(value, links[k]);
      } while (++k != starts[place + 1]);
      byRoute[routes[place]] = value;
    }
    return byRoute;
  }

  /** Returns a 0 for each route. The array holds only until the next {@link #spread}. */
  public double[] zeros() {
    Arrays.fill(through, 0);
    return through;
  }

  /** Returns, for each link, the sum over the routes that cross it. */
  public double[] spread(double[] byRoute) {
    System.arraycopy(byRoute, 0, through, 0, through.length);
    double[] byLink = new double[table.linkCount()];
    for (int place = routes.length - 1; place >= 0; place--) {
      double value = through[routes[place]];
      if (value != 0) {
        if (stems[place] != NO_STEM) {
          through[stems[place]] += value;
        }
        int k = starts[place];
        do {
          byLink[links[k]] += value;
        } while (++k != starts[place + 1]);
      }
    }
    return byLink;
  }
}
