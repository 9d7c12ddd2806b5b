package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.proximal.Column;
import dev.weir.allocation.internal.proximal.Program;
import java.util.Arrays;
import java.util.List;

/**
 * A program that pushes one number as far as the links let it: the peak, or the water level.
 *
 * <p>Only the proportions of its prices matter. They are scaled at each centre so that the highest
 * is near 1, and the column costs what it earns there. Links that fit such prices prove that the
 * end is reached.
 */
abstract class HeightProgram extends Program {
  private static final double LEAST_PROOF = 0.1;

  /** Prices below this are only rounding, and have no proportions. */
  private static final double NOISE = 1e-9;

  /** A typical change of the height. */
  private double size = 1;

  private double[] amounts;

  HeightProgram(Constraints links, double[] room, double[] scale) {
    super(room, scale, links.full, links.sides());
    amounts = new double[links.size];
  }

  /** Full links may have prices that cancel, so these count only by what the column earns. */
  private double highest(double[] prices) {
    double highest = 0;
    double priced = 0;
    for (int link = 0; link < prices.length; link++) {
      highest = full[link] ? highest : Math.max(highest, Math.abs(prices[link]));
      priced += prices[link] == 0 ? 0 : Math.abs(amounts[link]);
    }
    return priced > 0 ? Math.max(highest, Vectors.dot(amounts, prices) / priced) : highest;
  }

  final boolean isProved(double[] prices) {
    return highest(prices) >= LEAST_PROOF;
  }

  /**
   * Sets the column, whose value is the room that it gives: a rise of the peak, or a fall of the
   * water level.
   *
   * @param amounts for every link, the room that one unit gives it
   * @param first the link that is likely to have the first price
   */
  final void setColumn(
      double[] amounts,
      int first,
      double[] prices,
      double ease,
      double size,
      double lowest,
      double highest) {
    this.size = size;
    this.amounts = amounts;
    double top = highest(prices);
    if (top > NOISE && (top < 2 * LEAST_PROOF || top > 1 / (2 * LEAST_PROOF))) {
      Arrays.setAll(prices, link -> prices[link] / top);
    }
    double income = Vectors.dot(amounts, prices);
    double cost = income > 0 && top > NOISE ? income : Math.abs(amounts[first]);

    int[] links = Vectors.where(amounts.length, link -> amounts[link] != 0);
    columns =
        List.of(
            new Column(
                links,
                Vectors.pick(amounts, links),
                cost,
                0,
                Math.min(ease, Column.MOST_EASE) * size / cost,
                lowest,
                highest));
  }

  /** Returns the column's answer to some prices. */
  final double change(double[] prices) {
    return columns.isEmpty() ? 0 : columns.get(0).value(prices);
  }

  /** The first guess is not yet at the height that the prices belong to. */
  @Override
  public final double misfit(double[] load, double[] prices) {
    return 0;
  }

  @Override
  protected final double moved(double[] prices) {
    return Math.abs(change(prices)) / size;
  }
}
