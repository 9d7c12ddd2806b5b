package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import java.util.Arrays;

/** Lowers the highest utilisation, but not below a target: each link's room is peak * capacity. */
final class PeakProgram extends HeightProgram {
  private final Constraints links;
  private final double target;
  private double peak;

  PeakProgram(Constraints links, double target, double start) {
    super(links, links.room(start), links.scaled(start));
    this.links = links;
    this.target = target;
    peak = start;
  }

  @Override
  protected Centre recentre(double[] prices, double[] load, double ease) {
    double change = change(prices);
    peak = change <= target - peak ? target : peak + change;
    scale = links.scaled(peak);
    System.arraycopy(scale, 0, room, 0, links.real);
    double[] capacities = Arrays.copyOf(Arrays.copyOf(links.capacities, links.real), links.size);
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
