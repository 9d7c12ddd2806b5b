package dev.weir.allocation.internal.interior;

/**
 * The sources' part of an iterate. Its pairs are each route's flow and reduced cost, and then each
 * bound's distance and multiplier. The first bound is the floor. The second is the ceiling, or
 * under max-min the water level.
 */
final class SourcePoint {
  static final int NONE = -1;

  final LevelProblem level;
  final Pairs pairs;
  final int[] floorPair;
  final int[] secondPair;

  /** What one more unit of rate costs each source. */
  final double[] price;

  /**
   * The marginal utility is a variable of its own, which keeps Newton's steps long at any alpha.
   */
  final double[] marginal;

  /** A rate below which a source's errors no longer count in proportion. */
  final double[] leastSize;

  SourcePoint(LevelProblem level) {
    this.level = level;
    floorPair = new int[level.sources];
    secondPair = new int[level.sources];
    int count = level.routes;
    for (int source = 0; source < level.sources; source++) {
      floorPair[source] = level.rises(source) && level.floor[source] > 0 ? count++ : NONE;
      secondPair[source] = level.hasSecondBound(source) ? count++ : NONE;
    }
    pairs = new Pairs(count);
    price = new double[level.sources];
    marginal = new double[level.sources];
    leastSize = new double[level.sources];
  }

  double rate(int source) {
    double rate = 0;
    for (int route = level.firstRoute[source]; route < level.firstRoute[source + 1]; route++) {
      rate += pairs.value[route];
    }
    return rate;
  }

  /** Returns 1 if the second bound pushes a rate up, and -1 if down. */
  double secondSign() {
    return level.goal == Goal.WATER ? 1 : -1;
  }

  double secondBound(int source, double height) {
    return level.goal == Goal.WATER
        ? level.weight[source] * height - level.base[source]
        : level.ceiling[source];
  }

  double size(int source, double rate) {
    return Math.max(rate, leastSize[source]);
  }

  double routeSize(int route, double sourceSize) {
    return Math.min(sourceSize, level.narrowest[route]);
  }
}
