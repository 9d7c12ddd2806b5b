package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.algebra.Curve;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.Settings;
import java.util.Arrays;

/**
 * How high each source stands at a rate, within one level. On one link a source would get {@code
 * start + pace * u} for a common level u. With no groups that is its height. With groups, a table
 * for its pool turns u into the height.
 */
final class Heights {
  private final Flows flows;
  private final Settings settings;
  private final int level;
  private final Curve[] tables;
  private final double[] start;
  private final double[] pace;

  /** Takes the table of each pool, or none. */
  Heights(Flows flows, Settings settings, int level, Curve[] tables) {
    this.flows = flows;
    this.settings = settings;
    this.level = level;
    this.tables = tables;
    start = new double[flows.size];
    pace = new double[flows.size];
    for (int slot = 0; slot < flows.size; slot++) {
      if (flows.belongs(slot, level)) {
        enter(slot, flows.table);
      }
    }
  }

  private void enter(int slot, SourceTable table) {
    boolean maxMin = Levels.isMaxMin(settings, level);
    if (level == Levels.CLEARING) {
      pace[slot] = flows.open[slot] == 0 ? 1 : flows.limit(slot, level);
    } else if (level == Levels.SHARING) {
      start[slot] = -table.offset.at(slot);
      pace[slot] = Vectors.power(table.weight.at(slot), maxMin ? 1 : 1 / settings.alpha());
    } else {
      start[slot] = maxMin ? 0 : table.demand.at(slot);
      pace[slot] =
          maxMin ? table.demandWeight.at(slot) : table.yielding(slot, settings.shortfall());
    }
  }

  private double common(int slot, double rate) {
    return (rate - start[slot]) / pace[slot];
  }

  double at(int slot, double rate) {
    return tables.length == 0
        ? common(slot, rate)
        : tables[flows.pool(slot)].at(common(slot, rate));
  }

  /** Returns the rate at a height, whatever the source's floor and limit. */
  double rate(int slot, double height) {
    return start[slot]
        + pace[slot] * (tables.length == 0 ? height : tables[flows.pool(slot)].inverse(height));
  }

  /** Returns how fast a rate grows with the height. */
  double growth(int slot, double rate) {
    return tables.length == 0
        ? pace[slot]
        : pace[slot] / tables[flows.pool(slot)].slope(common(slot, rate));
  }

  /** Returns what the link side needs for the tables of so many pools. */
  SplitReply.Pools pools(int count) {
    double[] low = new double[count];
    double[] top = new double[count];
    int[] rising =
        Vectors.where(
            flows.size,
            slot -> flows.belongs(slot, level) && flows.limit(slot, level) > flows.floor[slot]);
    for (int slot = 0; slot < flows.size; slot++) {
      low[flows.pool(slot)] += flows.floor[slot];
      top[flows.pool(slot)] +=
          flows.belongs(slot, level)
              ? Math.max(flows.limit(slot, level), flows.floor[slot])
              : flows.floor[slot];
    }
    return new SplitReply.Pools(
        low,
        top,
        Arrays.stream(rising).map(flows::pool).toArray(),
        Arrays.stream(rising).mapToDouble(slot -> common(slot, flows.floor[slot])).toArray(),
        Arrays.stream(rising).mapToDouble(slot -> common(slot, flows.limit(slot, level))).toArray(),
        Vectors.pick(pace, rising));
  }
}
