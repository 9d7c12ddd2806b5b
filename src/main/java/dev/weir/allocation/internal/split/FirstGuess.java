package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.proximal.Participants;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SplitQuery;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** Puts the participants of a search on their first centres, and gives their routes their costs. */
final class FirstGuess {
  private final Flows flows;
  private final PublishedSplits published;
  private final Participants all;
  private final SplitQuery.Open open;

  /** By the number of a route, the least share among its links. */
  private final double[] shares;

  FirstGuess(Flows flows, PublishedSplits published, Participants all, SplitQuery.Open open) {
    this.flows = flows;
    this.published = published;
    this.all = all;
    this.open = open;
    shares = open.shares().length == 0 ? open.shares() : flows.least(open.shares());
  }

  /**
   * Takes a participant that stands at its settled flows. A second part of a source stays there.
   */
  void place(int participant, int slot, boolean second) {
    if (open.level() == Levels.PREFERENCE) {
      int at = all.first[participant];
      for (int left = flows.open[slot]; left != 0; left &= left - 1) {
        all.cost[at++] = Integer.numberOfTrailingZeros(left);
      }
    } else if (open.level() == Levels.ROUNDING) {
      round(participant, slot);
    } else if (open.first() && flows.pending[slot] && !second && open.level() != Levels.CLEARING) {
      raise(participant, slot);
    } else if (open.first() && open.level() == Levels.PLAN && published.rate(slot) > 0) {
      restore(participant, slot, all.rate[participant]);
    } else if (open.first() && open.level() == Levels.GUARANTEES + 1 && published.rate(slot) > 0) {
      restore(participant, slot, Math.min(published.rate(slot), all.highest[participant]));
    }
  }

  private void raise(int participant, int slot) {
    int first = all.first[participant];
    double highest = flows.limit(slot, open.level());
    double last = published.rate(slot);
    if (last > 0 || (last == 0 && shares.length == 0)) {
      restore(participant, slot, Math.max(all.lowest[participant], Math.min(last, highest)));
    } else if (shares.length == 0) {
      all.setRate(participant, Math.min(highest, all.reach(participant)));
    } else {
      all.flow[first] += shares[all.route[first]];
      all.setRate(participant, Math.min(highest, all.rate[participant] + shares[all.route[first]]));
    }
  }

  /** What was on a route that has gone starts on the first. */
  private void restore(int participant, int slot, double rate) {
    double lost = published.copyOpen(slot, all.flow, all.first[participant]);
    all.flow[all.first[participant]] += lost;
    all.setRate(participant, rate);
  }

  /**
   * A source keeps its published split, or else draws one route with the odds of its flows. Its
   * other routes get random costs, so that the links are fitted by moving few sources wholly.
   */
  private void round(int participant, int slot) {
    int first = all.first[participant];
    int end = all.first[participant + 1];
    double rate = all.rate[participant];
    double[] solved = Arrays.copyOfRange(all.flow, first, end);
    boolean kept =
        open.first() && published.rate(slot) > 0 && published.copyOpen(slot, all.flow, first) == 0;
    if (!kept) {
      int drawn = draw(solved, random(slot, all.route[first], 0) * rate);
      Arrays.fill(all.flow, first, end, 0);
      all.flow[first + drawn] = rate;
    }
    all.setRate(participant, rate);
    for (int at = first; at < end; at++) {
      all.cost[at] = all.flow[at] > 0 ? 0 : random(slot, all.route[at], 1 + at - first);
    }
  }

  private static int draw(double[] flows, double lot) {
    int drawn = 0;
    double left = lot;
    for (int k = 0; k < flows.length && left >= 0; k++) {
      drawn = flows[k] > 0 ? k : drawn;
      left -= flows[k];
    }
    return drawn;
  }

  /** Returns a number from 0 to 1 that depends only on the arguments. */
  private static double random(int slot, int route, int place) {
    return (HashCommon.murmurHash3(((long) slot << 32 | route) * 31 + place + 1) >>> 11) * 0x1p-53;
  }
}
