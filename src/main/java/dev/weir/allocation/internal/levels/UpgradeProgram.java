package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.proximal.Column;
import dev.weir.allocation.internal.proximal.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Minimises the capacity that is added to cables, so that no link is above a target. */
final class UpgradeProgram extends Program {
  private final int[][] cables;
  private final double target;
  private final double[] added;
  private final double[] sizes;

  /** Takes the links of each cable, which all get the cable's addition. */
  UpgradeProgram(Constraints links, int[][] cables, double target) {
    super(links.scaled(target), links.scaled(target), links.full, links.sides());
    this.cables = cables;
    this.target = target;
    added = new double[cables.length];
    sizes = new double[cables.length];
  }

  @Override
  protected Centre recentre(double[] prices, double[] load, double ease) {
    Arrays.setAll(scale, link -> room[link] > 0 ? Math.max(room[link], load[link]) : 0);
    List<Column> next = new ArrayList<>();
    double residual = 0;
    for (int cable = 0; cable < cables.length; cable++) {
      added[cable] = columns.isEmpty() ? 0 : columns.get(cable).value(prices);
      sizes[cable] =
          Math.max(Vectors.largest(Vectors.pick(scale, cables[cable])) / target, Double.MIN_NORMAL);
      double[] amounts = Vectors.filled(cables[cable].length, target);
      double own = Math.min(ease, Column.MOST_EASE) * sizes[cable] / target;
      next.add(
          new Column(
              cables[cable], amounts, target, added[cable], own, 0, Double.POSITIVE_INFINITY));
      double gain = next.get(cable).income(prices) / target - 1;
      residual = Math.max(residual, gain > 0 ? gain : Math.min(-gain, added[cable] / sizes[cable]));
    }
    columns = next;
    return new Centre(load, residual);
  }

  @Override
  protected double moved(double[] prices) {
    double moved = 0;
    for (int cable = 0; cable < cables.length; cable++) {
      moved += Math.pow((columns.get(cable).value(prices) - added[cable]) / sizes[cable], 2);
    }
    return Math.sqrt(moved / Math.max(cables.length, 1));
  }

  /** Returns what is added to each cable, without what is only rounding. */
  double[] added(double accuracy) {
    double[] clean = new double[added.length];
    Arrays.setAll(clean, cable -> added[cable] > 10 * accuracy * sizes[cable] ? added[cable] : 0);
    return clean;
  }
}
