package dev.weir.allocation.internal.algebra;

import java.util.List;

/** For each link, the route with the greatest slope among those that the couplings list. */
final class SteepestRoutes {
  private final double[] slopes;
  private final int[] routeOf;
  private int routes;

  SteepestRoutes(int links, List<Coupling> couplings) {
    slopes = new double[links];
    routeOf = new int[links];
    for (Coupling coupling : couplings) {
      if (coupling instanceof RouteCoupling listed) {
        for (int route = 0; route < listed.slopes().length; route++) {
          offer(listed, route);
        }
      }
    }
  }

  private void offer(RouteCoupling listed, int route) {
    double slope = listed.slopes()[route];
    int[] links = listed.links();
    for (int k = listed.starts()[route], end = listed.starts()[route + 1]; k < end; k++) {
      if (slope > slopes[links[k]]) {
        slopes[links[k]] = slope;
        routeOf[links[k]] = routes;
      }
    }
    routes++;
  }

  /** Returns a number above that of every route. */
  int routes() {
    return routes;
  }

  int route(int link) {
    return routeOf[link];
  }

  /** Returns the slope of a link's steepest route, or 0 if it has none. */
  double slope(int link) {
    return slopes[link];
  }
}
