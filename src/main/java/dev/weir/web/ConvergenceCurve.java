package dev.weir.web;

import dev.weir.allocation.Progress;
import java.util.ArrayList;
import java.util.List;

/** A value by round, thinned so that it stays small and even on a logarithmic axis. */
public final class ConvergenceCurve implements Progress {
  private static final double SPACING = 1.02;

  private final List<double[]> points = new ArrayList<>();
  private double next;
  private boolean lastIsSpare;

  @Override
  public void round(long round, double value) {
    if (!Double.isFinite(value)) {
      return;
    }
    if (lastIsSpare) {
      points.remove(points.size() - 1);
    }
    points.add(new double[] {(double) round, value});
    lastIsSpare = round < next;
    next = lastIsSpare ? next : round * SPACING;
  }

  /** Returns pairs of a round and its value. The last round is always among them. */
  List<double[]> points() {
    return points;
  }
}
