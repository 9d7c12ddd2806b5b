package dev.weir.allocation.internal.water;

import dev.weir.allocation.internal.algebra.Vectors;

/**
 * For each link, the last water levels that proved too low and too high. Floors and ceilings bend a
 * link's load both ways, so its steps could circle; one that leaves the bracket bisects it instead.
 */
final class Brackets {
  /**
   * After so many bisections that all went one way, the other end is tried again, as it may no
   * longer hold.
   */
  private static final int PATIENCE = 3;

  private final double[] low;
  private final double[] high;
  private final int[] streak;

  Brackets(int links) {
    low = new double[links];
    high = Vectors.filled(links, Double.POSITIVE_INFINITY);
    streak = new int[links];
  }

  void forget(int link) {
    low[link] = 0;
    high[link] = Double.POSITIVE_INFINITY;
    streak[link] = 0;
  }

  /** Takes a link's slack at a level, and returns the level to try in place of the one proposed. */
  double confine(int link, double height, double slack, double proposed) {
    int way = slack > 0 ? 1 : -1;
    (slack > 0 ? low : high)[link] = height;
    streak[link] = streak[link] * way > 0 ? streak[link] + way : way;
    boolean inside = proposed > low[link] && proposed < high[link];
    boolean bounded = low[link] > 0 && high[link] < Double.POSITIVE_INFINITY;
    if (inside || !bounded) {
      return proposed;
    }
    if (low[link] >= high[link]) {
      forget(link);
      return proposed;
    }
    if (Math.abs(streak[link]) > PATIENCE) {
      streak[link] = 0;
      return slack > 0 ? high[link] : low[link];
    }
    return Math.sqrt(low[link]) * Math.sqrt(high[link]);
  }
}
