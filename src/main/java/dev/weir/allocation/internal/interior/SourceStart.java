package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.InteriorReply;
import dev.weir.allocation.internal.round.InteriorStep;
import dev.weir.model.Source;

/** Chooses the sources' first iterate. */
final class SourceStart {
  /** A bound starts at least this part of the rate away. */
  private static final double INSIDE = 0.3;

  private final LevelProblem level;
  private final double[] flows;
  private final double[] rates;
  private final double[] byRoute = new double[Source.MAX_ROUTES];

  /**
   * From the last market: each route's flow and price, and the mean price that each source paid.
   */
  private double[] traded = {};

  private double[] routePrices = {};
  private double[] paid = {};

  /** Gives each rising source its share of each route, and each fixed one some flow on all. */
  SourceStart(LevelProblem level, double[] shares) {
    this.level = level;
    flows = new double[level.routes];
    rates = new double[level.sources];
    for (int bundle = 0; bundle < level.bundles.size(); bundle++) {
      for (int k = 0; k < level.bundles.width(bundle); k++) {
        byRoute[k] = level.bundles.least(bundle, k, shares);
      }
      for (int source = level.firstSource[bundle];
          source < level.firstSource[bundle + 1];
          source++) {
        place(source);
      }
    }
  }

  private void place(int source) {
    int first = level.firstRoute[source];
    int width = level.firstRoute[source + 1] - first;
    boolean shared = level.rises(source) && level.goal != Goal.SHORTFALL;
    double most = level.ceiling[source] / width;
    for (int k = 0; k < width; k++) {
      double part = Math.min(most, level.narrowest[first + k]);
      double extra = shared ? Math.min(part, byRoute[k] + level.floor[source] / width) : part;
      flows[first + k] = (level.flow[first + k] + extra) / 2;
      rates[source] += flows[first + k];
    }
  }

  double[] flows() {
    return flows;
  }

  /** Returns a typical price for a source, or NaN if it has none of its own. */
  private double worth(int source) {
    if (level.goal == Goal.PREFERENCE || level.goal == Goal.WATER) {
      return 1;
    }
    if (!level.rises(source)) {
      return Double.NaN;
    }
    return level.goal == Goal.SHORTFALL
        ? level.weight[source] * level.base[source]
        : level.marginalUtility(source, rates[source]);
  }

  InteriorReply.Scales scales() {
    int links = level.bundles.linkCount();
    double[] users = new double[links];
    double[] spends = new double[links];
    double[] worths = new double[links];
    double mostSpend = 0;
    double leastWorth = Double.POSITIVE_INFINITY;
    double height = Double.POSITIVE_INFINITY;
    double lowestTop = Double.POSITIVE_INFINITY;
    double weights = 0;
    for (int bundle = 0; bundle < level.bundles.size(); bundle++) {
      double count = 0;
      double logSpend = 0;
      double logWorth = 0;
      for (int source = level.firstSource[bundle];
          source < level.firstSource[bundle + 1];
          source++) {
        double worth = worth(source);
        if (!Double.isNaN(worth)) {
          count++;
          logSpend += Math.log(worth * rates[source]);
          logWorth += Math.log(worth);
          mostSpend = Math.max(mostSpend, worth * rates[source]);
          leastWorth = Math.min(leastWorth, worth);
        }
        if (level.rises(source)) {
          height = Math.min(height, (rates[source] + level.base[source]) / level.weight[source]);
          lowestTop =
              Math.min(
                  lowestTop, (level.ceiling[source] + level.base[source]) / level.weight[source]);
          weights += level.weight[source];
        }
      }
      level.bundles.addToAll(bundle, count, users);
      level.bundles.addToAll(bundle, logSpend, spends);
      level.bundles.addToAll(bundle, logWorth, worths);
    }
    return new InteriorReply.Scales(
        users, spends, worths, mostSpend, leastWorth, height, lowestTop, weights);
  }

  /** Has each source lean to its cheap routes, and buy what its utility asks for at their mean. */
  InteriorReply.Traded trade(InteriorStep.Market market) {
    if (paid.length == 0) {
      traded = new double[level.routes];
      routePrices = new double[level.routes];
      paid = new double[level.sources];
    }
    double[] load = new double[level.bundles.linkCount()];
    double[] leastPaid = Vectors.filled(load.length, Double.POSITIVE_INFINITY);
    double[] lean = new double[Source.MAX_ROUTES];
    for (int bundle = 0; bundle < level.bundles.size(); bundle++) {
      int width = level.bundles.width(bundle);
      double mean = lean(bundle, market, lean);
      double total = 0;
      for (int source = level.firstSource[bundle];
          source < level.firstSource[bundle + 1];
          source++) {
        double rate = bought(source, mean);
        paid[source] = mean;
        total += rate;
        for (int k = 0; k < width; k++) {
          traded[level.firstRoute[source] + k] = rate * lean[k];
          routePrices[level.firstRoute[source] + k] = byRoute[k];
        }
      }
      for (int k = 0; k < width; k++) {
        lean[k] *= total;
      }
      level.bundles.spread(bundle, lean, load);
      level.bundles.lowerAll(bundle, mean, leastPaid);
    }
    return new InteriorReply.Traded(load, leastPaid);
  }

  /** Splits a unit in inverse proportion to the squared prices, and returns what it costs. */
  private double lean(int bundle, InteriorStep.Market market, double[] lean) {
    int width = level.bundles.width(bundle);
    double shared = level.bundles.gather(bundle, market.prices(), byRoute);
    double cheapest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < width; k++) {
      byRoute[k] += shared + 1e-2 * market.leastWorth();
      cheapest = Math.min(cheapest, byRoute[k]);
    }
    double total = 0;
    for (int k = 0; k < width; k++) {
      lean[k] = Math.max(cheapest / byRoute[k] * (cheapest / byRoute[k]), 1e-100);
      total += lean[k];
    }
    double mean = 0;
    for (int k = 0; k < width; k++) {
      lean[k] /= total;
      mean += lean[k] * byRoute[k];
    }
    return mean;
  }

  private double bought(int source, double price) {
    if (!level.rises(source)) {
      return level.floor[source];
    }
    double wish = Vectors.power(level.weight[source] / price, 1 / level.alpha) - level.base[source];
    double least = Math.max(level.floor[source], 1e-3 * rates[source]);
    return Math.min(Math.max(wish, least), level.ceiling[source]);
  }

  /** Returns the first iterate: from the last market if there was one, and else on the path. */
  SourcePoint point(InteriorStep.Start start) {
    SourcePoint point = new SourcePoint(level);
    for (int source = 0; source < level.sources; source++) {
      point.leastSize[source] = leastSize(source);
      if (paid.length > 0) {
        fromMarket(point, source);
      } else {
        onPath(point, source, start);
      }
    }
    paid = new double[0];
    return point;
  }

  private double leastSize(int source) {
    if (!level.rises(source) || level.goal == Goal.SHORTFALL) {
      return rates[source];
    }
    return level.goal == Goal.UTILITY && level.base[source] == 0 ? 0 : 1e-3 * rates[source];
  }

  private void onPath(SourcePoint point, int source, InteriorStep.Start start) {
    int first = level.firstRoute[source];
    int width = level.firstRoute[source + 1] - first;
    double own = worth(source);
    double worth = Double.isNaN(own) ? start.links().leastWorth() : own;
    double weight = start.barrier() > 0 ? start.barrier() : worth * rates[source] / width;
    for (int route = first; route < first + width; route++) {
      point.pairs.start(route, flows[route], weight);
    }
    point.marginal[source] = worth;
    startBounds(point, source, start.links().height(), weight);
  }

  private void fromMarket(SourcePoint point, int source) {
    for (int route = level.firstRoute[source]; route < level.firstRoute[source + 1]; route++) {
      point.pairs.start(route, traded[route], traded[route] * routePrices[route] / 2);
    }
    double price = paid[source];
    double marginal = level.marginalUtility(source, point.rate(source));
    point.price[source] = price;
    point.marginal[source] = marginal;
    startBounds(point, source, 0, 1);
    price(point.pairs, point.floorPair[source], Math.max(price - marginal, INSIDE * price));
    price(point.pairs, point.secondPair[source], Math.max(marginal - price, INSIDE * price));
  }

  private static void price(Pairs pairs, int pair, double multiplier) {
    if (pair != SourcePoint.NONE) {
      pairs.start(pair, pairs.value[pair], pairs.value[pair] * multiplier);
    }
  }

  private void startBounds(SourcePoint point, int source, double height, double weight) {
    double rate = point.rate(source);
    if (point.floorPair[source] != SourcePoint.NONE) {
      double distance = rate - level.floor[source];
      point.pairs.start(point.floorPair[source], Math.max(distance, INSIDE * rate), weight);
    }
    if (point.secondPair[source] != SourcePoint.NONE) {
      double distance = point.secondSign() * (rate - point.secondBound(source, height));
      point.pairs.start(point.secondPair[source], Math.max(distance, INSIDE * rate), weight);
    }
  }
}
