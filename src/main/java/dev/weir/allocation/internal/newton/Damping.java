package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * The damping of each link. It rises only where a step overshot, so that one link with a kink does
 * not slow all the others.
 */
final class Damping {
  private static final double LEAST = 1e-13;
  private static final double MOST = 1e6;

  private final double[] values;

  Damping(int links) {
    values = Vectors.filled(links, 1);
  }

  double[] values() {
    return values;
  }

  void reset(double value) {
    Arrays.fill(values, Math.max(value, LEAST));
  }

  /** Damps all links more after a step that did not descend. Returns false once that is no use. */
  boolean raise() {
    double least = Double.POSITIVE_INFINITY;
    for (int link = 0; link < values.length; link++) {
      least = Math.min(least, values[link]);
      values[link] = Math.max(values[link] * 10, 1e-9);
    }
    return least <= 1e12;
  }

  /** Learns from a finished line search, given the slack and residual from before it. */
  void adapt(LineSearch search, double[] slack, double residual, double[] capacity) {
    boolean whole = search.tookWholeStep();
    for (int link = 0; link < values.length; link++) {
      double value =
          search.step[link] != 0 && overshot(search, link, slack, 1e-3 * residual * capacity[link])
              ? Math.max(values[link] * 10, whole ? 0 : 1e-4)
              : values[link] / (whole ? 10 : 2);
      values[link] = value < LEAST ? LEAST : value > MOST ? MOST : value;
    }
  }

  private static boolean overshot(LineSearch search, int link, double[] slack, double harmless) {
    double after = search.slackAfterWholeStep(link);
    return after * Math.signum(search.step[link]) > Math.max(Math.abs(slack[link]), harmless)
        && Math.abs(after - search.predicted[link]) > Math.abs(after) / 2;
  }
}
