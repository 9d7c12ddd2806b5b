package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.proximal.Column;
import dev.weir.allocation.internal.proximal.Program;
import java.util.ArrayList;

/**
 * Minimises the sum of (load - target * capacity)^2 / capacity over the links above the target,
 * with none above the peak. A link's room is then {@code capacity * min(target + price, peak)}.
 */
final class ExcessProgram extends Program {
  ExcessProgram(Constraints links, double target) {
    super(links.room(target), links.scaled(links.peak()), links.full, links.sides());
    double[] capacities = links.capacities;
    double span = links.peak() - target;
    columns = new ArrayList<>();
    for (int link : Vectors.where(links.real, link -> !full[link] && capacities[link] > 0)) {
      room[link] = target * capacities[link];
      columns.add(
          new Column(
              new int[] {link},
              new double[] {capacities[link]},
              0,
              0,
              span / capacities[link],
              0,
              span));
    }
  }

  /** These columns follow the prices exactly, and have no centres. */
  @Override
  protected double[] excessAtCentre(double[] load, double[] prices) {
    return excess(load, prices);
  }
}
