package dev.weir.allocation.internal.proximal;

import dev.weir.allocation.internal.algebra.PairSums;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.ProximalReply;
import dev.weir.allocation.internal.table.LevelRoutes;
import java.util.Arrays;

/**
 * Sums how fast the load of each watched link falls with the price of each. A participant whose
 * routes in use have the link vectors a[k], with the mean m by their ease, adds
 *
 * <pre>
 *   sum of ease[k] (a[k] - m)(a[k] - m)'  +  slope m m'
 * </pre>
 *
 * <p>The first term is summed by Welford's update, in which links that the routes share cancel
 * exactly.
 */
final class Slopes {
  private final LevelRoutes groups;
  private final PairSums pairs;

  /** The mean of the participant in hand, as a list of links, and each link's place in it. */
  private final int[] meanLinks;

  private final double[] mean;
  private final int[] places;
  private final double[] apart;
  private final int[] apartLinks;
  private int count;
  private final double[] diagonal;
  private final double[] byGroup;

  Slopes(LevelRoutes groups, int links) {
    this.groups = groups;
    pairs = new PairSums(links);
    meanLinks = new int[links];
    mean = new double[links];
    places = Vectors.places(new int[0], links);
    apart = new double[links];
    apartLinks = new int[links];
    diagonal = new double[links];
    byGroup = new double[groups.size()];
  }

  /** Adds a participant, given the group and ease of every route. */
  void add(Answers answers, int participant, int first, int[] group, double[] ease) {
    int used = answers.routes(participant);
    if (used == 0) {
      return;
    }
    int main = group[first + Integer.numberOfTrailingZeros(used)];
    boolean alike = true;
    double summed = 0;
    for (int left = used; left != 0; left &= left - 1) {
      alike &= group[first + Integer.numberOfTrailingZeros(left)] == main;
      summed += ease[first + Integer.numberOfTrailingZeros(left)];
    }
    if (!alike) {
      addRoutes(used, first, group, ease);
      double slope = answers.slope(participant, summed);
      pairs.addSquare(slope, meanLinks, mean, slope > 0 ? count : 0, diagonal);
      while (count > 0) {
        places[meanLinks[--count]] = -1;
      }
    } else if (main >= 0) {
      byGroup[main] += answers.slope(participant, summed);
    }
  }

  private void addRoutes(int used, int first, int[] group, double[] ease) {
    double before = 0;
    for (int left = used; left != 0; left &= left - 1) {
      int at = first + Integer.numberOfTrailingZeros(left);
      subtractMean(group[at]);
      double share = ease[at] / (before + ease[at]);
      int differing = 0;
      for (int k = 0; k < count; k++) {
        if (apart[k] != 0) {
          mean[k] += share * apart[k];
          apartLinks[differing] = meanLinks[k];
          apart[differing++] = apart[k];
        }
      }
      pairs.addSquare(share * before, apartLinks, apart, before > 0 ? differing : 0, diagonal);
      before += ease[at];
    }
  }

  private void subtractMean(int group) {
    for (int k = 0; k < count; k++) {
      apart[k] = -mean[k];
    }
    int end = group < 0 ? 0 : groups.starts()[group + 1];
    for (int at = group < 0 ? 0 : groups.starts()[group]; at < end; at++) {
      int link = groups.links()[at];
      if (places[link] < 0) {
        meanLinks[count] = link;
        mean[count] = 0;
        apart[count] = 0;
        places[link] = count++;
      }
      apart[places[link]] += 1;
    }
  }

  /** Returns the answer with these slopes, and starts again from 0. */
  ProximalReply.Response drain(double[] load, double moved) {
    double[] slope = Vectors.plus(diagonal, groups.spread(byGroup));
    int[] starts = groups.starts();
    int[] links = groups.links();
    for (int group = 0; group < byGroup.length; group++) {
      for (int j = groups.tails()[group]; byGroup[group] > 0 && j < starts[group + 1]; j++) {
        for (int k = starts[group]; k < j; k++) {
          pairs.add(links[j], links[k], byGroup[group]);
        }
      }
    }
    Arrays.fill(byGroup, 0);
    Arrays.fill(diagonal, 0);
    return new ProximalReply.Response(load, slope, pairs.drain(), moved);
  }
}
