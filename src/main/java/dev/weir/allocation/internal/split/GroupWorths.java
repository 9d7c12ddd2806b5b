package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.proximal.Participants;
import dev.weir.allocation.internal.proximal.Valuation;

/**
 * With groups, more rate is worth {@code 1 / height^alpha}, where alpha is 1 in a shortfall level.
 * Heights have corners, so a search sees the chord from the present rate to the best one at the
 * present price.
 */
final class GroupWorths implements Valuation {
  /** A chord that is shorter than this has too few digits, and gives way to the tangent. */
  private static final double SHORTEST_CHORD = 1e-6;

  private final Participants all;
  private final int[] slots;
  private final Heights heights;
  private final double alpha;

  /** A line moves by at most this factor in height at a time, which changes its worth tenfold. */
  private final double stride;

  private final double[] lowest;
  private final double[] highest;
  private final double[] reach;

  /** The height at the middle of each participant's last line. */
  private final double[] touched;

  GroupWorths(Participants all, int[] slots, Heights heights, double alpha) {
    this.all = all;
    this.slots = slots;
    this.heights = heights;
    this.alpha = alpha;
    stride = Math.pow(10, 1 / Math.max(alpha, 1));
    lowest = new double[all.size];
    highest = new double[all.size];
    reach = new double[all.size];
    touched = new double[all.size];
    for (int i : Vectors.where(all.size, all::isValued)) {
      reach[i] = Math.min(all.reach(i), all.highest[i]);
      lowest[i] = heights.at(slots[i], Math.max(all.lowest[i], Utilities.LEAST_RATE * reach[i]));
      highest[i] = heights.at(slots[i], all.highest[i]);
      touched[i] = height(i, all.rate[i]);
    }
  }

  private double height(int participant, double rate) {
    return Math.max(heights.at(slots[participant], rate), lowest[participant]);
  }

  @Override
  public double logWorth(int participant, double rate) {
    return -alpha * Math.log(height(participant, rate));
  }

  private double value(double height, double logUnit) {
    return Valuation.inUnit(-alpha * Math.log(height), logUnit);
  }

  @Override
  public Line tangent(int participant, double rate, double logUnit) {
    double height = height(participant, rate);
    double value = value(height, logUnit);
    double span = height * heights.growth(slots[participant], rate);
    return new Line(rate, value, span / (alpha * value), Math.min(span, reach[participant]), value);
  }

  @Override
  public Line towards(int participant, double rate, double price, double logUnit) {
    double wanted =
        price > 0 ? Math.exp(-(logUnit + Math.log(price)) / alpha) : Double.POSITIVE_INFINITY;
    double now = height(participant, rate);
    double from = near(participant, now);
    double to =
        near(participant, Math.max(lowest[participant], Math.min(wanted, highest[participant])));
    touched[participant] = from * Math.sqrt(to / from);
    double start = from == now ? rate : rateAt(participant, from);
    Line tangent = tangent(participant, start, logUnit);
    double give = (rateAt(participant, to) - start) / (tangent.value() - value(to, logUnit));
    return Math.abs(to / from - 1) > SHORTEST_CHORD && give > 0
        ? new Line(
            start, tangent.value(), give, tangent.size(), value(touched[participant], logUnit))
        : tangent;
  }

  private double rateAt(int participant, double height) {
    return Math.max(
        all.lowest[participant],
        Math.min(heights.rate(slots[participant], height), all.highest[participant]));
  }

  private double near(int participant, double height) {
    return Math.max(touched[participant] / stride, Math.min(height, touched[participant] * stride));
  }
}
