package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.proximal.Column;
import dev.weir.allocation.internal.proximal.Program;
import java.util.ArrayList;

/**
 * Minimises the sum of max(0, guarantee - total)^2 / guarantee over the groups of one depth. The
 * total that a group must reach is then {@code guarantee * (1 + price)}, for a price below 0.
 */
final class GuaranteeProgram extends Program {
  GuaranteeProgram(Constraints links, int[] guarantees) {
    super(links.room(1), links.capacities, links.full, links.sides());
    columns = new ArrayList<>();
    for (int link : guarantees) {
      double amount = links.capacities[link];
      room[link] = amount;
      columns.add(new Column(new int[] {link}, new double[] {amount}, 0, 0, 1 / amount, -2, 1));
    }
  }

  /** These columns follow the prices exactly, and have no centres. */
  @Override
  protected double[] excessAtCentre(double[] load, double[] prices) {
    return excess(load, prices);
  }
}
