package dev.weir.allocation.internal.proximal;

import dev.weir.allocation.internal.algebra.PairSums;
import dev.weir.allocation.internal.round.ProximalReply;
import dev.weir.allocation.internal.table.LevelRoutes;
import it.unimi.dsi.fastutil.longs.Long2DoubleMaps;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;

/**
 * Sums how fast the load of each watched link falls with the price of each. Take a participant
 * whose routes in use have the link vectors a[k], the summed ease E, and whose rate falls by s for
 * each unit of price. It adds
 *
 * <pre>
 *   sum over k     of  s ease[k] / E                      a[k] a[k]'
 *   sum over j &lt; k of  (1 - s / E) ease[j] ease[k] / E    (a[j] - a[k]) (a[j] - a[k])'
 * </pre>
 *
 * <p>Routes with the same watched links form a group, so the weights are first summed for each
 * group and each pair of groups. In the second sum, which is the large one, shared links cancel
 * exactly.
 */
final class Slopes {
  private final LevelRoutes groups;
  private final double[] byGroup;
  private final Long2DoubleOpenHashMap byPair = new Long2DoubleOpenHashMap();
  private final PairSums pairs;

  /** The difference of two groups: by link, and then as a list of the links where it is not 0. */
  private final double[] difference;

  private final int[] links;
  private final double[] signs;

  Slopes(LevelRoutes groups, int watched) {
    this.groups = groups;
    byGroup = new double[groups.size()];
    pairs = new PairSums(watched);
    difference = new double[watched];
    links = new int[watched];
    signs = new double[watched];
  }

  /** Adds a participant, given the group and ease of every route. */
  void add(Answers answers, int participant, int first, int[] group, double[] ease) {
    int used = answers.routes(participant);
    double summed = 0;
    for (int left = used; left != 0; left &= left - 1) {
      summed += ease[first + Integer.numberOfTrailingZeros(left)];
    }
    double falling = used == 0 ? 0 : answers.slope(participant, summed) / summed;
    for (int left = used; left != 0; left &= left - 1) {
      int one = first + Integer.numberOfTrailingZeros(left);
      if (group[one] >= 0) {
        byGroup[group[one]] += falling * ease[one];
      }
      for (int later = left & (left - 1); later != 0; later &= later - 1) {
        int other = first + Integer.numberOfTrailingZeros(later);
        if (group[one] != group[other]) {
          long pair =
              (long) Math.min(group[one], group[other]) << 32 | Math.max(group[one], group[other]);
          byPair.addTo(pair, (1 - falling) * ease[one] * (ease[other] / summed));
        }
      }
    }
  }

  /** Returns the answer with these slopes, and starts again from 0. */
  ProximalReply.Response drain(double[] load, double moved) {
    double[] diagonal = groups.spread(byGroup);
    for (int group = 0; group < byGroup.length; group++) {
      if (byGroup[group] > 0) {
        addTail(group);
      }
    }
    Long2DoubleMaps.fastForEach(
        byPair, entry -> addDifference(entry.getLongKey(), entry.getDoubleValue(), diagonal));
    Arrays.fill(byGroup, 0);
    byPair.clear();
    return new ProximalReply.Response(load, diagonal, pairs.drain(), moved);
  }

  /** Adds the pairs that a group's stem lacks, for the group and all that grow from it. */
  private void addTail(int group) {
    int[] all = groups.links();
    for (int j = groups.tails()[group]; j < groups.starts()[group + 1]; j++) {
      for (int k = groups.starts()[group]; k < j; k++) {
        pairs.add(all[j], all[k], byGroup[group]);
      }
    }
  }

  private void addDifference(long pair, double weight, double[] diagonal) {
    int one = (int) (pair >> 32);
    int other = (int) pair;
    mark(one, 1);
    mark(other, -1);
    pairs.addSquare(weight, links, signs, list(other, list(one, 0)), diagonal);
  }

  private void mark(int group, double sign) {
    for (int at = start(group); at < groups.starts()[group + 1]; at++) {
      difference[groups.links()[at]] += sign;
    }
  }

  /** Moves a group's marks to the end of the list, and returns the list's new length. */
  private int list(int group, int from) {
    int count = from;
    for (int at = start(group); at < groups.starts()[group + 1]; at++) {
      int link = groups.links()[at];
      if (difference[link] != 0) {
        links[count] = link;
        signs[count++] = difference[link];
        difference[link] = 0;
      }
    }
    return count;
  }

  /** The group -1 has no links. */
  private int start(int group) {
    return groups.starts()[Math.max(group, 0)];
  }
}
