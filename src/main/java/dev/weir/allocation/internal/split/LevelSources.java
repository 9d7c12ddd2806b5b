package dev.weir.allocation.internal.split;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Curve;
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
 * A task's part in one search of a level. Its participants are the sources whose rate may rise,
 * those that may have to move aside, and those that may hold a guarantee.
 *
 * <p>A source holds a guarantee with <em>spare</em> rate, which is worth nothing to it and may pass
 * to another source of the group later. Where its rate also has a worth, up to a demand, the spare
 * rate is a second participant.
 */
final class LevelSources {

  final ProximalSources search;

  private final Flows flows;
  private final int level;
  private final int[] slots;

  /** From this participant on, each is the spare rate of an earlier one. */
  private final int seconds;

  private final Participants all;
  private final Valuation valuation;
  private final @Nullable WaterLevel water;

  /** Takes the level's tables of heights, or none if there are no groups. */
  LevelSources(
      Flows flows,
      PublishedSplits published,
      Settings settings,
      SplitQuery.Open open,
      Curve[] tables) {
    this.flows = flows;
    level = open.level();
    boolean maxMin = Levels.isMaxMin(settings, level);
    for (int slot = 0; open.first() && slot < flows.size; slot++) {
      flows.pending[slot] = flows.mayRise(slot, level);
    }
    int[] firsts =
        Vectors.where(
            flows.size,
            slot -> flows.pending[slot] || flows.mayMove(slot) || flows.mayHold(slot, level));
    seconds = firsts.length;
    slots =
        Vectors.join(
            firsts, Arrays.stream(firsts).filter(slot -> !maxMin && hasTwoParts(slot)).toArray());
    all =
        new Participants(
            slots.length,
            Arrays.stream(slots).map(slot -> Integer.bitCount(flows.open[slot])).sum());
    double[] others = flows.flow.clone();
    FirstGuess guess = new FirstGuess(flows, published, all, open);
    for (int participant = 0; participant < all.size; participant++) {
      enter(participant, slots[participant], maxMin);
      guess.place(participant, slots[participant], participant >= seconds);
      Arrays.fill(others, flows.first[slots[participant]], flows.first[slots[participant] + 1], 0);
    }
    water =
        maxMin
            ? new WaterLevel(flows, all, slots, level, new Heights(flows, settings, level, tables))
            : null;
    valuation = maxMin || !Levels.raisesRates(level) ? Valuation.NONE : valuation(settings, tables);
    search = new ProximalSources(all, valuation, flows.tree, flows.loads(others));
  }

  private boolean hasTwoParts(int slot) {
    return flows.pending[slot]
        && flows.mayHold(slot, level)
        && flows.table.ceiling(slot) > flows.limit(slot, level);
  }

  private Valuation valuation(Settings settings, Curve[] tables) {
    if (tables.length > 0) {
      double alpha = level == Levels.SHARING ? settings.alpha() : 1;
      return new GroupWorths(all, slots, new Heights(flows, settings, level, tables), alpha);
    }
    return level < Levels.SHARING
        ? new Shortfalls(all, slots, flows.table, settings.shortfall())
        : new Utilities(all, slots, flows.table, settings.alpha());
  }

  /** Starts a participant at its source's settled flows. */
  private void enter(int participant, int slot, boolean maxMin) {
    int at = all.first[participant];
    for (int left = flows.open[slot]; left != 0; left &= left - 1, at++) {
      int own = flows.first[slot] + Integer.numberOfTrailingZeros(left);
      all.route[at] = flows.route[own];
      all.width[at] = flows.widths[flows.route[own]];
      all.flow[at] = flows.flow[own];
    }
    all.first[participant + 1] = at;
    boolean valued = flows.pending[slot] && !maxMin && participant < seconds;
    boolean holds = !valued && flows.mayHold(slot, level);
    double below = participant < seconds ? 0 : flows.limit(slot, level);
    double floor = flows.pending[slot] || holds ? flows.floor[slot] : flows.rate[slot];
    all.lowest[participant] = Math.max(0, floor - below);
    all.highest[participant] =
        valued ? flows.limit(slot, level) : holds ? flows.table.ceiling(slot) - below : floor;
    all.spare[participant] =
        holds
            ? Math.min(
                flows.guarantee(slot), Math.min(all.highest[participant], all.reach(participant)))
            : 0;
    all.setRate(
        participant, Math.max(0, Math.min(flows.rate[slot] - below, all.highest[participant])));
  }

  SplitReply.Opened opened() {
    double highest = Double.NEGATIVE_INFINITY;
    for (int participant = 0; participant < all.size; participant++) {
      if (all.isValued(participant)) {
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
    int[] closed = new int[flows.size];
    for (int participant = 0; participant < all.size; participant++) {
      int slot = slots[participant];
      if (!Levels.raisesRates(level)) {
        all.gather(participant, 2 * query.accuracy());
      }
      int dear = search.dearRoutes(participant, query.dearer());
      if (participant < seconds) {
        settleFloor(participant, slot, query);
        Arrays.fill(flows.flow, flows.first[slot], flows.first[slot + 1], 0);
        flows.rate[slot] = 0;
      }
      flows.rate[slot] =
          Math.min(flows.rate[slot] + all.rate[participant], flows.table.ceiling(slot));
      int at = all.first[participant];
      for (int left = flows.open[slot]; left != 0; left &= left - 1, at++, dear >>= 1) {
        int own = flows.first[slot] + Integer.numberOfTrailingZeros(left);
        flows.flow[own] += all.flow[at];
        closed[slot] =
            (dear & 1) != 0 && flows.flow[own] == 0
                ? closed[slot] | (left & -left)
                : closed[slot] & ~(left & -left);
      }
    }
    Arrays.setAll(flows.open, slot -> flows.open[slot] & ~closed[slot]);
  }

  private void settleFloor(int participant, int slot, SplitQuery.Settle query) {
    boolean valued = all.isValued(participant);
    boolean proved = !valued || search.sensitivity(participant) >= query.resolved();
    if (level == Levels.CLEARING && flows.pending[slot]) {
      all.setRate(
          participant, all.rate[participant] > all.lowest[participant] ? all.rate[participant] : 0);
    } else if (proved && level != Levels.CLEARING) {
      snap(participant, 2 * query.accuracy() * search.size(participant));
      flows.floor[slot] = valued ? all.rate[participant] : all.lowest[participant];
    }
    flows.pending[slot] = !proved;
    if (flows.guarantee(slot) > 0 && search.price(participant) > query.dearer()) {
      flows.blocked[slot] = true;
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

  /** Under max-min, the sources that nothing has stopped go on in the next search. */
  void continueRising() {
    for (int slot : slots) {
      flows.pending[slot] |= water != null && flows.mayRise(slot, level);
    }
  }

  /** Returns what the search has reached above the settled rates, for each route of the task. */
  double[] gains() {
    search.adoptAnswers();
    double[] gains = new double[flows.flow.length];
    for (int participant = 0; participant < seconds; participant++) {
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
