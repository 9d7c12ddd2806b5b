package dev.weir.allocation.internal.water;

import dev.weir.allocation.internal.algebra.SparseRows;

/**
 * For each link, the weights of the rising sources that cross it, by the link that limits them.
 * This is how its load moves with every water level, until a source meets a floor or a ceiling.
 */
final class RisingWeights {
  private final double[] heights;
  private final int[] starts;
  private final int[] limiters;
  private final double[] weights;

  /** Takes the weights by limiting link, at these water levels. */
  RisingWeights(SparseRows byLimiter, double[] heights) {
    this.heights = heights;
    starts = new int[heights.length + 1];
    for (int link : byLimiter.columns()) {
      starts[link + 1]++;
    }
    for (int link = 0; link < heights.length; link++) {
      starts[link + 1] += starts[link];
    }
    limiters = new int[starts[heights.length]];
    weights = new double[limiters.length];
    int[] next = starts.clone();
    for (int limiter = 0; limiter < heights.length; limiter++) {
      for (int entry = byLimiter.starts()[limiter];
          entry < byLimiter.starts()[limiter + 1];
          entry++) {
        int at = next[byLimiter.columns()[entry]]++;
        limiters[at] = limiter;
        weights[at] = byLimiter.values()[entry];
      }
    }
  }

  /** Returns what a link's load gains as the other links go to their next levels. */
  double shift(int link, double[] next) {
    double shift = 0;
    for (int at = starts[link]; at < starts[link + 1]; at++) {
      if (limiters[at] != link) {
        shift +=
            weights[at] * (Math.min(next[limiters[at]], heights[link]) - heights[limiters[at]]);
      }
    }
    return shift;
  }

  /**
   * Returns the level at which a link takes up its slack, given the next levels of those that now
   * stand lower. It is infinite if they keep the link from filling, and 0 if no level is low
   * enough.
   */
  double fill(int link, double slack, double[] next) {
    double height = 0;
    while (true) {
      double gained = 0;
      double rising = 0;
      for (int at = starts[link]; at < starts[link + 1]; at++) {
        int limiter = limiters[at];
        boolean stopped = limiter != link && next[limiter] <= height;
        gained += weights[at] * ((stopped ? next[limiter] : 0) - heights[limiter]);
        rising += stopped ? 0 : weights[at];
      }
      if (rising == 0) {
        return slack - gained >= 0 ? Double.POSITIVE_INFINITY : height;
      }
      double higher = (slack - gained) / rising;
      if (!(higher > height)) {
        return height;
      }
      height = higher;
    }
  }

  /** Returns the highest level of a rising source on a link, or 0 if it has none. */
  double highest(int link) {
    double highest = 0;
    for (int at = starts[link]; at < starts[link + 1]; at++) {
      highest = Math.max(highest, heights[limiters[at]]);
    }
    return highest;
  }
}
