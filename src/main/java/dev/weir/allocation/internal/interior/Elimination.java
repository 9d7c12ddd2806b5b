package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.model.Source;

/**
 * The Newton equations of each source at one iterate, solved for its flows in terms of the prices.
 *
 * <pre>
 *   route:  d flow  = give * (pull - d routePrice + d price),   give = flow / reducedCost
 *   rate:   d rate  = want - slope * d price,                   slope = 0 for a fixed rate
 * </pre>
 *
 * The rate is the sum of the flows, which settles the source's own price. What is left is one
 * equation for each link.
 */
final class Elimination {
  /** Keeps a route's give finite as its reduced cost goes to 0. */
  private static final double PROXIMAL = 1e-10;

  private final SourcePoint point;
  private final LevelProblem level;
  private final Pairs pairs;
  private final double sign;

  /** For a route, how far its prices are from adding up. For a bound, its distance likewise. */
  private final double[] off;

  /** For a source, how far its price is from its marginal value and multipliers. */
  private final double[] offValue;

  private final double[] give;
  private final double[] totalGive;
  private final double[] slope;
  private final double[] curvature;
  private final double[] missing;
  private final double[] priceStep;
  private final double[] marginalStep;
  private final double[] own = new double[Source.MAX_ROUTES];

  /** The worst error, and the least worth, among the sources since these were reset. */
  double residual;

  double leastWorth;

  /** Whether each route is dearer than its source's cheapest by far more than any error. */
  final boolean[] dear;

  Elimination(SourcePoint point) {
    this.point = point;
    level = point.level;
    pairs = point.pairs;
    sign = point.secondSign();
    off = new double[pairs.size];
    offValue = new double[level.sources];
    give = new double[level.routes];
    dear = new boolean[level.routes];
    totalGive = new double[level.sources];
    slope = new double[level.sources];
    curvature = new double[level.sources];
    missing = new double[level.sources];
    priceStep = new double[level.sources];
    marginalStep = new double[level.sources];
  }

  /**
   * Sets up a source's equations.
   *
   * @param prices of its routes, without the links that they all share
   * @param shared the price of those links
   * @param splitWorth a typical size of the prices that choose among its routes
   */
  void linearise(int source, double[] prices, double shared, double splitWorth, double height) {
    double rate = point.rate(source);
    double size = point.size(source, rate);
    double worth = splitWorth;
    if (level.rises(source)) {
      worth = Math.max(worth, lineariseRate(source, rate, size, height, splitWorth));
    } else {
      missing[source] = level.floor[source] - rate;
      note(Math.abs(missing[source]) / size);
    }
    int first = level.firstRoute[source];
    double rest = shared - point.price[source];
    double total = 0;
    for (int route = first; route < level.firstRoute[source + 1]; route++) {
      double reduced = pairs.dual[route];
      double flow = pairs.value[route];
      double routeSize = point.routeSize(route, size);
      off[route] = prices[route - first] + level.cost[route] - reduced + rest;
      give[route] = flow / (reduced + PROXIMAL * splitWorth * flow / routeSize);
      total += give[route];
      dear[route] = reduced > 1e-6 * splitWorth;
      note(pairs.unsettled(route, routeSize, splitWorth));
      note(Math.abs(off[route]) / (10 * (worth + reduced)));
    }
    totalGive[source] = total;
  }

  /** Finds how a rising source's rate answers to its price, and returns a typical price for it. */
  private double lineariseRate(int source, double rate, double size, double height, double least) {
    double value = 0;
    double worth = least;
    if (level.goal == Goal.SHORTFALL) {
      value = level.weight[source] * (level.base[source] - rate);
      worth = level.weight[source] * level.base[source];
      curvature[source] = level.weight[source];
    } else if (level.goal == Goal.UTILITY) {
      // The tie is marginal^(1 / alpha) * (rate + offset) = weight^(1 / alpha).
      worth = point.marginal[source];
      double held = rate + level.base[source];
      double stale = Vectors.power(level.weight[source] / worth, 1 / level.alpha) / held - 1;
      value = worth * (1 + level.alpha * stale);
      curvature[source] = level.alpha * worth / held;
      missing[source] = value - worth;
      note(Math.abs(stale) * Math.min(1, worth / least) / 10);
    }
    leastWorth = Math.min(leastWorth, worth);
    worth = Math.max(worth, least);
    double stiffness = curvature[source];
    int pair = point.floorPair[source];
    if (pair != SourcePoint.NONE) {
      stiffness += bound(pair, rate - level.floor[source], size, size, worth);
      value += pairs.dual[pair];
    }
    pair = point.secondPair[source];
    if (pair != SourcePoint.NONE) {
      double bound = point.secondBound(source, height);
      double digits = size + Math.abs(bound) + 1e-3 * level.base[source];
      stiffness += bound(pair, sign * (rate - bound), size, digits, worth);
      value += sign * pairs.dual[pair];
    }
    slope[source] = 1 / stiffness;
    // A source at its ceiling may value its rate far above any price, so this error is kept apart.
    offValue[source] = value - point.price[source];
    worth = Math.max(worth, Math.abs(point.price[source]));
    note(Math.abs(offValue[source]) / (10 * worth));
    return Math.max(least, Math.abs(point.price[source]));
  }

  private double bound(int pair, double distance, double size, double digits, double worth) {
    off[pair] = distance - pairs.value[pair];
    note(Math.abs(off[pair]) / digits);
    note(pairs.unsettled(pair, size, worth));
    return stiffness(pair);
  }

  private double stiffness(int pair) {
    return pair == SourcePoint.NONE ? 0 : pairs.dual[pair] / pairs.value[pair];
  }

  private void note(double error) {
    if (!(error <= residual)) {
      residual = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
  }

  /** Adds a source's flows, and how they answer to the prices of its routes, to its bundle's. */
  void addTo(int source, double[] flows, double[] gives, double[] shift, double[] shed) {
    int first = level.firstRoute[source];
    int width = level.firstRoute[source + 1] - first;
    double inverse = 1 / totalGive[source];
    double yielding = slope[source] / (slope[source] + totalGive[source]);
    for (int j = 0; j < width; j++) {
      flows[j] += pairs.value[first + j];
      gives[j] += give[first + j];
      double part = give[first + j] * inverse;
      for (int k = 0; k < width; k++) {
        double both = part * give[first + k];
        shift[j * width + k] += both;
        shed[j * width + k] += both * yielding;
      }
    }
  }

  /**
   * Solves a source's equations for the present aims, adds the change in its flows to its bundle's,
   * and returns the change in its claim on the water level.
   *
   * @param mending 1 if the step also removes the errors of the iterate, and 0 if not
   * @param prices the change in the prices of its routes, without the links that they all share
   * @param taken whether this is the step, or only a part of the links' equations
   */
  double solve(
      int source,
      double mending,
      double[] prices,
      double shared,
      double height,
      double[] flows,
      boolean taken) {
    int first = level.firstRoute[source];
    int width = level.firstRoute[source + 1] - first;
    double total = totalGive[source];
    double inverse = 1 / total;
    double centre = 0;
    for (int k = 0; k < width; k++) {
      own[k] = pairs.aim[first + k] / pairs.value[first + k] - mending * off[first + k] - prices[k];
      centre += give[first + k] * own[k];
    }
    centre *= inverse;
    double want =
        level.rises(source)
            ? slope[source] * push(source, mending, height)
            : mending * missing[source];
    double both = 1 / (total + slope[source]);
    double rate = (want + slope[source] * (centre - shared)) * total * both;
    double price = (want - total * (centre - shared)) * both;
    for (int k = 0; k < width; k++) {
      int route = first + k;
      double flow = give[route] * (own[k] - centre + rate * inverse);
      flows[k] += flow;
      if (taken) {
        pairs.valueStep[route] = flow;
        pairs.dualStep[route] = (pairs.aim[route] - pairs.dual[route] * flow) / pairs.value[route];
      }
    }
    if (taken) {
      priceStep[source] = price;
      marginalStep[source] = missing[source] - curvature[source] * rate;
    }
    boolean bounded = level.rises(source) && (taken || level.goal == Goal.WATER);
    return bounded ? solveBounds(source, mending, height, rate, price, taken) : 0;
  }

  /** Returns the change in price at which a source's bounds would keep its rate as it is. */
  private double push(int source, double mending, double height) {
    double push = mending * offValue[source];
    int pair = point.floorPair[source];
    if (pair != SourcePoint.NONE) {
      push += multiplierStep(pair, mending * off[pair]);
    }
    pair = point.secondPair[source];
    if (pair != SourcePoint.NONE) {
      push += sign * multiplierStep(pair, mending * off[pair] - level.weight[source] * height);
    }
    return push;
  }

  private double multiplierStep(int pair, double distanceStep) {
    return (pairs.aim[pair] - pairs.dual[pair] * distanceStep) / pairs.value[pair];
  }

  /** At a bound that binds, the price equation gives the multiplier's step with more digits. */
  private double solveBounds(
      int source, double mending, double height, double rate, double price, boolean taken) {
    int low = point.floorPair[source];
    int second = point.secondPair[source];
    double lowDistance = low == SourcePoint.NONE ? 0 : rate + mending * off[low];
    double lowStep = low == SourcePoint.NONE ? 0 : multiplierStep(low, lowDistance);
    double distance =
        second == SourcePoint.NONE
            ? 0
            : sign * rate - level.weight[source] * height + mending * off[second];
    double step = second == SourcePoint.NONE ? 0 : multiplierStep(second, distance);
    double together = price + curvature[source] * rate - mending * offValue[source];
    double lowStiffness = stiffness(low);
    double stiffness = stiffness(second);
    if (lowStiffness > curvature[source] && lowStiffness > stiffness) {
      lowStep = together - sign * step;
      lowDistance = (pairs.aim[low] - pairs.value[low] * lowStep) / pairs.dual[low];
    } else if (stiffness > curvature[source]) {
      step = sign * (together - lowStep);
      distance = (pairs.aim[second] - pairs.value[second] * step) / pairs.dual[second];
    }
    if (taken) {
      take(low, lowDistance, lowStep);
      take(second, distance, step);
    }
    return level.weight[source] * step;
  }

  private void take(int pair, double distance, double multiplier) {
    if (pair != SourcePoint.NONE) {
      pairs.valueStep[pair] = distance;
      pairs.dualStep[pair] = multiplier;
    }
  }

  /** Returns how far the step can go. A marginal utility may lose nine tenths in one. */
  double longest() {
    double longest = pairs.longest();
    for (int source = 0; level.goal == Goal.UTILITY && source < level.sources; source++) {
      if (level.rises(source) && marginalStep[source] < 0) {
        longest = Math.min(longest, -0.9 * point.marginal[source] / marginalStep[source]);
      }
    }
    return longest;
  }

  void move(double length) {
    pairs.move(length);
    Vectors.addScaled(point.price, length, priceStep);
    Vectors.addScaled(point.marginal, length, marginalStep);
  }
}
