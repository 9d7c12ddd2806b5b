package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.table.RouteTree;
import java.util.Arrays;

/** What the levels of one solve have given a task's sources so far, and which may get more. */
public final class Grants {
  /** The rate of each slot. */
  double[] rates = {};

  /** For each route, a loose bound on a rate; 0 once the route is frozen. */
  final double[] bounds;

  final double[] routeLoads;

  /** The routes on which some source got less than all its headroom. */
  final boolean[] trimmed;

  final RouteTree routes;

  Grants(RouteTree routes) {
    this.routes = routes;
    bounds = new double[routes.table().size()];
    routeLoads = new double[bounds.length];
    trimmed = new boolean[bounds.length];
  }

  /** Starts a solve with these rates, which are all 0, and a bound for each link. */
  void reset(double[] zeros, double[] linkBounds) {
    rates = zeros;
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    routes.lower(bounds, linkBounds);
    Arrays.fill(routeLoads, 0);
    Arrays.fill(trimmed, false);
  }

  public double[] rates() {
    return rates;
  }

  public double[] linkLoads() {
    return routes.spread(routeLoads);
  }

  public boolean isFrozen(int route) {
    return bounds[route] == 0;
  }

  /** Freezes the routes that cross a full link. */
  public void freeze(boolean[] full) {
    double[] open = new double[full.length];
    for (int link = 0; link < full.length; link++) {
      open[link] = full[link] ? 0 : Double.POSITIVE_INFINITY;
    }
    routes.lower(bounds, open);
  }
}
