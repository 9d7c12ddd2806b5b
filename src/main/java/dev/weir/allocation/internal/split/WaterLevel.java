package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.proximal.Participants;
import dev.weir.allocation.internal.round.SplitReply;
import java.util.function.Supplier;

/** Under max-min, each source of the level has the rate at which its height is the water level. */
final class WaterLevel {
  /** Heights that differ by this part are the same but for rounding. */
  private static final double ROUNDING = 1e-12;

  private final Flows flows;
  private final Participants all;
  private final int[] slots;
  private final int level;
  private final Heights heights;

  WaterLevel(Flows flows, Participants all, int[] slots, int level, Heights heights) {
    this.flows = flows;
    this.all = all;
    this.slots = slots;
    this.level = level;
    this.heights = heights;
  }

  /** Returns the water level at which the first source leaves its floor. */
  double lowest() {
    double lowest = Double.POSITIVE_INFINITY;
    for (int slot : slots) {
      lowest = flows.pending[slot] ? Math.min(lowest, heights.at(slot, flows.floor[slot])) : lowest;
    }
    return lowest;
  }

  /**
   * Gives the sources their rates at a water level, in the proportions of their splits. One that
   * helps to hold a guarantee may keep more.
   */
  SplitReply.Raised raise(double water, Supplier<double[]> load) {
    double[] growth = new double[all.flow.length];
    double nextRise = Double.POSITIVE_INFINITY;
    double top = 0;
    for (int i = 0; i < all.size; i++) {
      int slot = slots[i];
      if (flows.pending[slot]) {
        double limit = flows.limit(slot, level);
        double held =
            all.rate[i] > all.lowest[i] && all.spare[i] > 0 ? all.rate[i] : flows.floor[slot];
        double start = heights.at(slot, Math.min(held, limit));
        double end = heights.at(slot, limit);
        boolean capped = water >= end * (1 - ROUNDING);
        all.lowest[i] =
            capped
                ? limit
                : Math.max(flows.floor[slot], Math.min(heights.rate(slot, water), limit));
        all.highest[i] = all.spare[i] > 0 ? flows.table.ceiling(slot) : all.lowest[i];
        all.setRate(i, Math.max(held, all.lowest[i]));
        top = Math.max(top, end);
        if (water < start * (1 - ROUNDING)) {
          nextRise = Math.min(nextRise, start);
        } else if (!capped) {
          all.divide(i, heights.growth(slot, all.rate[i] + ROUNDING * all.rate[i]), growth);
        }
      }
    }
    return new SplitReply.Raised(load.get(), all.loads(flows.tree, growth), nextRise, top);
  }
}
