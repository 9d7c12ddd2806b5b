package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;

/** Lowers the highest utilisation, but not below a target: each link's room is peak * capacity. */
final class PeakProgram extends HeightProgram {
  private final Searches searches;
  private final double target;
  private double peak;

  PeakProgram(Searches searches, double target, double start) {
    super(searches.scaled(start), searches.scaled(start), searches.full);
    this.searches = searches;
    this.target = target;
    peak = start;
  }

  @Override
  protected Centre recentre(double[] prices, double[] load, double ease) {
    double change = change(prices);
    peak = change <= target - peak ? target : peak + change;
    room = searches.scaled(peak);
    scale = room;
    double[] capacities = searches.table.capacities;
    int hottest =
        Vectors.leastAt(
            load.length, link -> capacities[link] > 0 ? -load[link] / capacities[link] : 1);
    setColumn(
        capacities,
        hottest,
        prices,
        ease,
        peak,
        Math.max(target - peak, -peak / 2),
        Double.POSITIVE_INFINITY);
    return new Centre(load, peak == target || isProved(prices) ? 0 : 1);
  }
}
