package dev.weir.allocation.internal.proximal;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.ProximalQuery;
import dev.weir.allocation.internal.round.ProximalReply;
import dev.weir.allocation.internal.round.Tasks;
import java.util.Arrays;
import java.util.List;

/**
 * Finds how much of a step to take after the whole of it has overshot. Along the step the dual is
 * concave, and its slope is piecewise linear. One trip gives that slope and its own slope at many
 * lengths, and the tangent beside the change of sign then points at the best length.
 */
final class StepLength {
  private static final int PROBES = 16;

  private final Tasks tasks;
  private final List<Column> columns;
  private final double[] prices;
  private final double[] step;
  private final double firstSlope;

  /** The longest length that is known to be too short. */
  private double rising;

  /** Takes the prices and the step for every link, and the dual's slope at the start. */
  StepLength(Tasks tasks, List<Column> columns, double[] prices, double[] step, double firstSlope) {
    this.tasks = tasks;
    this.columns = columns;
    this.prices = prices;
    this.step = step;
    this.firstSlope = firstSlope;
  }

  /** Returns a better length than one that is too long. */
  double shorten(double tooLong) {
    double[] lengths = new double[PROBES];
    double ratio = rising > 0 ? Math.pow(rising / tooLong, 1.0 / (PROBES - 1)) : 0.25;
    Arrays.setAll(lengths, at -> tooLong * Math.pow(ratio, at));
    ProximalReply.Profile profile = tasks.ask(new ProximalQuery.Probe(lengths));
    double[] slope = new double[PROBES];
    double[] steepness = profile.steepness().clone();
    int at = 0;
    for (; at < PROBES; at++) {
      slope[at] = firstSlope - profile.fall()[at];
      addColumns(lengths[at], at, slope, steepness);
      if (at > 0 && slope[at] > 0) {
        break;
      }
    }
    rising = at < PROBES ? lengths[at] : 0;
    double falling = lengths[at - 1];
    double fromAbove = falling + slope[at - 1] / steepness[at - 1];
    if (fromAbove > rising && fromAbove <= falling) {
      return fromAbove;
    }
    double fromBelow = at < PROBES ? rising + slope[at] / steepness[at] : falling;
    return fromBelow < falling ? fromBelow : (rising + falling) / 2;
  }

  private void addColumns(double length, int at, double[] slope, double[] steepness) {
    double[] moved = prices.clone();
    Vectors.addScaled(moved, length, step);
    for (Column column : columns) {
      double along = column.income(step);
      slope[at] -= along * (column.value(moved) - column.value(prices));
      steepness[at] += column.isFree(moved) ? column.ease() * along * along : 0;
    }
  }
}
