package dev.weir.allocation.internal.levels;

import java.util.Arrays;

/**
 * Under max-min, raises the part of their guarantees that some groups all get. Those that get a
 * price stop there, and the next program goes on with the others.
 */
final class EvenGuaranteeProgram extends HeightProgram {
  private final double[] amounts;
  private final int[] rising;
  private double part;

  EvenGuaranteeProgram(Constraints links, int[] rising) {
    super(links, links.room(1), links.capacities);
    this.rising = rising;
    amounts = new double[links.size];
    Arrays.stream(rising).forEach(link -> amounts[link] = -links.capacities[link]);
    part =
        Math.min(
            1,
            Arrays.stream(rising)
                .mapToDouble(link -> links.load[link] / links.capacities[link])
                .min()
                .orElseThrow());
  }

  @Override
  protected Centre recentre(double[] prices, double[] load, double ease) {
    double rise = -change(prices);
    part = rise >= 1 - part ? 1 : part + rise;
    Arrays.stream(rising).forEach(link -> room[link] = -part * amounts[link]);
    setColumn(amounts, rising[0], prices, ease, 1, part - 1, Double.POSITIVE_INFINITY);
    return new Centre(load, part == 1 || isProved(prices) ? 0 : 1);
  }

  @Override
  public double height() {
    return part;
  }
}
