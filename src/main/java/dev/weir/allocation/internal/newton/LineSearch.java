package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.algebra.Vectors;

/**
 * Chooses how much of a Newton step to take. It reads the slope of the dual along the step, which
 * is the slack, because differences of objective values would cancel.
 */
final class LineSearch {
  private static final int MOST_TRIALS = 60;

  final double[] step;

  /** The slack that the quadratic model expects after the whole step. */
  final double[] predicted;

  private final double[] anchor;
  private final double[] from;
  private final double descent;
  private double[] slackAfterWhole = {};
  private double length = 1;
  private double tooShort;
  private double tooLong = 1;
  private int trials;

  LineSearch(double[] anchor, double[] from, double[] step, double[] slack, double[] predicted) {
    this.anchor = anchor;
    this.from = from;
    this.step = step;
    this.predicted = predicted;
    descent = Vectors.dot(slack, step);
  }

  boolean descends() {
    return descent < 0 && Double.isFinite(descent);
  }

  /** Returns the prices to try next, as differences from the anchor. */
  double[] trial() {
    double[] trial = new double[step.length];
    for (int link = 0; link < trial.length; link++) {
      double move = length * step[link];
      boolean toZero = move <= -(anchor[link] + from[link]);
      trial[link] = toZero ? 0 - anchor[link] : Math.max(from[link] + move, 0 - anchor[link]);
    }
    return trial;
  }

  /** Takes the slack at the last trial, and tells whether to move there. */
  boolean accepts(double[] slack) {
    double along = Vectors.dot(slack, step);
    if (trials++ == 0) {
      slackAfterWhole = slack;
      if (along <= -0.5 * descent) {
        return true;
      }
    } else if ((along >= 0.9 * descent && along <= 0) || trials > MOST_TRIALS) {
      return true;
    }
    if (along < 0) {
      tooShort = length;
    } else {
      tooLong = length;
    }
    length = tooShort > 0 ? (tooShort + tooLong) / 2 : tooLong / 4;
    return false;
  }

  boolean tookWholeStep() {
    return trials == 1;
  }

  double slackAfterWholeStep(int link) {
    return slackAfterWhole[link];
  }
}
