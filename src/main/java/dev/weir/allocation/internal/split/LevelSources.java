package dev.weir.allocation.internal.split;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.proximal.Participants;
import dev.weir.allocation.internal.proximal.ProximalSources;
import dev.weir.allocation.internal.proximal.Valuation;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SplitQuery;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.model.Settings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A task's part in one search of a level. Its participants are the sources whose rate may rise, and
 * those that may have to move aside.
 */
final class LevelSources {
  final ProximalSources search;

  private final Flows flows;
  private final int level;
  private final int[] slots;
  private final Participants all;
  private final Valuation valuation;
  private final @Nullable WaterLevel water;

  LevelSources(Flows flows, PublishedSplits published, Settings settings, SplitQuery.Open open) {
    this.flows = flows;
    level = open.level();
    for (int slot = 0; open.first() && slot < flows.size; slot++) {
      flows.pending[slot] = flows.mayRise(slot, level);
    }
    slots = Vectors.where(flows.size, slot -> flows.pending[slot] || flows.mayMove(slot));
    all =
        new Participants(
            slots.length,
            Arrays.stream(slots).map(slot -> Integer.bitCount(flows.open[slot])).sum());
    double[] others = flows.flow.clone();
    FirstGuess guess = new FirstGuess(flows, published, all, open);
    for (int participant = 0; participant < all.size; participant++) {
      enter(participant, slots[participant]);
      guess.place(participant, slots[participant]);
      Arrays.fill(others, flows.first[slots[participant]], flows.first[slots[participant] + 1], 0);
    }
    water = Levels.isMaxMin(settings, level) ? new WaterLevel(flows, all, slots, level) : null;
    valuation =
        water != null || !Levels.raisesRates(level)
            ? Valuation.NONE
            : level < Levels.SHARING
                ? new Shortfalls(all, slots, flows.table, settings.shortfall())
                : new Utilities(all, slots, flows.table, settings.alpha());
    search = new ProximalSources(all, valuation, flows.table.tree(), flows.loads(others));
  }

  private void enter(int participant, int slot) {
    int at = all.first[participant];
    for (int left = flows.open[slot]; left != 0; left &= left - 1, at++) {
      int own = flows.first[slot] + Integer.numberOfTrailingZeros(left);
      all.route[at] = flows.route[own];
      all.width[at] = flows.widths[flows.route[own]];
      all.flow[at] = flows.flow[own];
    }
    all.first[participant + 1] = at;
    all.rate[participant] = flows.rate[slot];
    all.lowest[participant] = flows.floor[slot];
    all.highest[participant] = flows.pending[slot] ? flows.limit(slot, level) : flows.floor[slot];
  }

  SplitReply.Opened opened() {
    double highest = Double.NEGATIVE_INFINITY;
    for (int participant = 0; water == null && participant < all.size; participant++) {
      if (!all.isFixed(participant)) {
        highest = Math.max(highest, valuation.logWorth(participant, all.rate[participant]));
      }
    }
    return new SplitReply.Opened(
        search.loadAtCentre(), highest, water == null ? 0 : water.lowest());
  }

  SplitReply.Raised raise(double height) {
    search.adoptAnswers();
    return requireNonNull(water).raise(height, search::loadAtCentre);
  }

  /** Hands the centres on, with the routes that some best answer may still use. */
  void settle(SplitQuery.Settle query) {
    for (int participant = 0; participant < all.size; participant++) {
      int slot = slots[participant];
      int dear = search.dearRoutes(participant, query.dearer());
      if (level == Levels.CLEARING && flows.pending[slot]) {
        all.fix(participant, 0);
      }
      boolean proved =
          all.isFixed(participant) || search.sensitivity(participant) >= query.resolved();
      if (proved && !all.isFixed(participant)) {
        snap(participant, 2 * query.accuracy() * search.size(participant));
      }
      int at = all.first[participant];
      for (int left = flows.open[slot]; left != 0; left &= left - 1, at++, dear >>= 1) {
        flows.flow[flows.first[slot] + Integer.numberOfTrailingZeros(left)] = all.flow[at];
        flows.open[slot] &= (dear & 1) != 0 ? ~(left & -left) : ~0;
      }
      flows.rate[slot] = all.rate[participant];
      flows.floor[slot] = proved ? flows.rate[slot] : flows.floor[slot];
      flows.pending[slot] = !proved;
    }
  }

  /** A search may only come near a bound that has no price. */
  private void snap(int participant, double near) {
    if (all.rate[participant] >= all.highest[participant] - near) {
      all.setRate(participant, all.highest[participant]);
    } else if (all.rate[participant] <= all.lowest[participant] + near) {
      all.setRate(participant, all.lowest[participant]);
    }
  }

  /** Under max-min, the sources that no full link has stopped go on in the next search. */
  void continueRising() {
    for (int slot : slots) {
      flows.pending[slot] |= water != null && flows.mayRise(slot, level);
    }
  }

  /** Returns what the search has reached above the settled rates, for each route of the task. */
  double[] gains() {
    search.adoptAnswers();
    double[] gains = new double[flows.flow.length];
    for (int participant = 0; participant < all.size; participant++) {
      int slot = slots[participant];
      double part = 1 - flows.rate[slot] / all.rate[participant];
      int at = all.first[participant];
      for (int left = flows.open[slot]; left != 0; left &= left - 1, at++) {
        double gain = part * all.flow[at];
        gains[flows.first[slot] + Integer.numberOfTrailingZeros(left)] =
            gain > 0 && Double.isFinite(gain) ? gain : 0;
      }
    }
    return gains;
  }
}
