package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.proximal.Participants;
import dev.weir.allocation.internal.proximal.Valuation;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.Shortfall;
import java.util.Arrays;

/** In a shortfall level, more rate is worth {@code weight * (demand - rate)}. */
final class Shortfalls implements Valuation {
  private final double[] demand;
  private final double[] size;

  /** The logarithm of each participant's worth at the rate 0, and that worth in the last unit. */
  private final double[] logWorth;

  private final double[] worth;
  private double unit = Double.NaN;

  Shortfalls(Participants all, int[] slots, SourceTable table, Shortfall rule) {
    demand = new double[all.size];
    size = new double[all.size];
    logWorth = new double[all.size];
    worth = new double[all.size];
    for (int i = 0; i < all.size; i++) {
      demand[i] = table.demand.at(slots[i]);
      size[i] = Math.min(all.highest[i], all.reach(i));
      logWorth[i] =
          Math.log(table.demandWeight.at(slots[i]))
              + (rule == Shortfall.RELATIVE ? 0 : Math.log(demand[i]));
    }
  }

  @Override
  public double logWorth(int participant, double rate) {
    return logWorth[participant];
  }

  @Override
  public Line tangent(int participant, double rate, double logUnit) {
    if (logUnit != unit) {
      unit = logUnit;
      Arrays.setAll(worth, i -> Valuation.inUnit(logWorth[i], logUnit));
    }
    double give = demand[participant] / worth[participant];
    return new Line(
        rate, (demand[participant] - rate) / give, give, size[participant], worth[participant]);
  }
}
