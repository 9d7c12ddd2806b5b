package dev.weir.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns costs into whole multiples of the 14th decimal digit of the largest. Their sums are then
 * exact in any order, and 0.1 + 0.2 ties with 0.3.
 *
 * <p>A link that must not be used often gets a cost such as 1e20, beside which all others would
 * round to 0. So where costs span over ten decades, the wide gaps between them are narrowed. A gap
 * keeps four decades, so a link above it still costs more than a whole route of links below it.
 *
 * @param tiers the dearest first; the last starts at 0
 */
record CostScale(List<Tier> tiers) {
  private static final int DIGITS = 14;
  private static final int SAFE_SPAN = 10;
  private static final int WANTED_SPAN = 8;
  private static final int LEAST_GAP = 4;
  private static final double TINY = 1e-290;

  /** Costs from {@code least} up are multiplied by ten to this power. */
  record Tier(double least, double exponent) {}

  static CostScale of(double[] costs) {
    double[] sorted = Arrays.stream(costs).filter(cost -> cost >= TINY).sorted().toArray();
    int last = sorted.length - 1;
    double exponent = DIGITS - 1 - (last < 0 ? 0 : Math.floor(Math.log10(sorted[last])));
    List<Tier> tiers = new ArrayList<>();
    if (last > 0 && decades(sorted, 0, last) > SAFE_SPAN) {
      double[] cuts = cuts(sorted);
      for (int at = last; at > 0; at--) {
        if (cuts[at] > 0) {
          tiers.add(new Tier(sorted[at], exponent));
          exponent += cuts[at];
        }
      }
    }
    tiers.add(new Tier(0, exponent));
    return new CostScale(tiers);
  }

  /** Returns the decades to take out of the gap below each cost, the widest gaps first. */
  private static double[] cuts(double[] sorted) {
    double[] cuts = new double[sorted.length];
    double excess = Math.ceil(decades(sorted, 0, sorted.length - 1) - WANTED_SPAN);
    List<Integer> widestFirst =
        IntStream.range(1, sorted.length)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> -decades(sorted, at - 1, at)))
            .toList();
    for (int at : widestFirst) {
      cuts[at] = Math.max(0, Math.min(excess, Math.floor(decades(sorted, at - 1, at) - LEAST_GAP)));
      excess -= cuts[at];
    }
    return cuts;
  }

  private static double decades(double[] sorted, int low, int high) {
    return Math.log10(sorted[high]) - Math.log10(sorted[low]);
  }

  long whole(double cost) {
    int at = 0;
    while (cost < tiers.get(at).least()) {
      at++;
    }
    return Math.round(cost * Math.pow(10, tiers.get(at).exponent()));
  }
}
