package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.proximal.Participants;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SplitReply;
import java.util.function.Supplier;

/**
 * Under max-min, a source's rate at the water level h is {@code weight * h - offset}, in bounds.
 */
final class WaterLevel {
  /** Heights that differ by this part are the same but for rounding. */
  private static final double ROUNDING = 1e-12;

  private final Flows flows;
  private final Participants all;
  private final int[] slots;
  private final int level;

  WaterLevel(Flows flows, Participants all, int[] slots, int level) {
    this.flows = flows;
    this.all = all;
    this.slots = slots;
    this.level = level;
  }

  private double weight(int slot) {
    return level == Levels.CLEARING
        ? flows.limit(slot, level)
        : level < Levels.SHARING ? flows.table.demandWeight.at(slot) : flows.table.weight.at(slot);
  }

  private double offset(int slot) {
    return level < Levels.SHARING ? 0 : flows.table.offset.at(slot);
  }

  private double height(int slot, double rate) {
    return (rate + offset(slot)) / weight(slot);
  }

  /** Returns the water level at which the first source leaves its floor. */
  double lowest() {
    double lowest = Double.POSITIVE_INFINITY;
    for (int slot : slots) {
      lowest = flows.pending[slot] ? Math.min(lowest, height(slot, flows.floor[slot])) : lowest;
    }
    return lowest;
  }

  /** Fixes the rates at a water level. Each source keeps the proportions of its split. */
  SplitReply.Raised raise(double water, Supplier<double[]> load) {
    double[] growth = new double[all.flow.length];
    double nextRise = Double.POSITIVE_INFINITY;
    double top = 0;
    for (int i = 0; i < all.size; i++) {
      int slot = slots[i];
      if (flows.pending[slot]) {
        double limit = flows.limit(slot, level);
        double start = height(slot, flows.floor[slot]);
        double end = height(slot, limit);
        boolean capped = water >= end * (1 - ROUNDING);
        all.fix(
            i, capped ? limit : Math.max(flows.floor[slot], weight(slot) * water - offset(slot)));
        top = Math.max(top, end);
        if (water < start * (1 - ROUNDING)) {
          nextRise = Math.min(nextRise, start);
        } else if (!capped) {
          all.divide(i, weight(slot), growth);
        }
      }
    }
    return new SplitReply.Raised(load.get(), all.loads(flows.table.tree(), growth), nextRise, top);
  }
}
