package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.algebra.Vectors;

/**
 * A task's part of one level: the sources whose rate may rise, and those whose rate is fixed but
 * whose flows may move aside. Sources stand in the order of their bundles, and each has a run of
 * entries in the arrays of routes.
 */
public final class LevelProblem {
  public final Bundles bundles;

  final Goal goal;
  final double alpha;

  /** The first source of each bundle, and the end of the last. */
  final int[] firstSource;

  /** The first route of each source, and the end of the last. */
  final int[] firstRoute;

  final double[] floor;

  /** Above the floor if the rate may rise; infinite if only links limit it. */
  final double[] ceiling;

  final double[] weight;
  final double[] base;
  final double[] flow;
  final double[] narrowest;
  final double[] cost;
  int sources;
  int routes;

  /** Makes room for so many sources, and routes in all. */
  public LevelProblem(Goal goal, double alpha, int links, int mostSources, int mostRoutes) {
    this.goal = goal;
    this.alpha = alpha;
    bundles = new Bundles(links);
    firstSource = new int[mostSources + 1];
    firstRoute = new int[mostSources + 1];
    floor = new double[mostSources];
    ceiling = new double[mostSources];
    weight = new double[mostSources];
    base = new double[mostSources];
    flow = new double[mostRoutes];
    narrowest = new double[mostRoutes];
    cost = new double[mostRoutes];
  }

  /** Starts a bundle of sources with so many open routes. */
  public void addBundle(int width) {
    bundles.add(width);
    firstSource[bundles.size()] = sources;
  }

  /** Adds a source to the last bundle. Its routes follow. */
  public void addSource(double least, double most, double ownWeight, double ownBase) {
    floor[sources] = least;
    ceiling[sources] = most;
    weight[sources] = ownWeight;
    base[sources] = ownBase;
    firstSource[bundles.size()] = ++sources;
    firstRoute[sources] = routes;
  }

  /** Adds a route to the last source, with its present flow and about the most that it could be. */
  public void addRoute(int place, double present, double most) {
    flow[routes] = present;
    narrowest[routes] = most;
    cost[routes] = goal == Goal.PREFERENCE ? place : 0;
    firstRoute[sources] = ++routes;
  }

  boolean rises(int source) {
    return ceiling[source] > floor[source];
  }

  /** Tells whether a source needs a bound from above, or under max-min from the water. */
  boolean hasSecondBound(int source) {
    return rises(source)
        && switch (goal) {
          case SHORTFALL -> ceiling[source] < base[source];
          case UTILITY -> ceiling[source] < Double.POSITIVE_INFINITY;
          default -> true;
        };
  }

  double marginalUtility(int source, double rate) {
    return weight[source] / Vectors.power(rate + base[source], alpha);
  }
}
