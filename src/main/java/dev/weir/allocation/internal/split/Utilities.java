package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.proximal.Participants;
import dev.weir.allocation.internal.proximal.Valuation;
import dev.weir.allocation.internal.table.SourceTable;

/**
 * In sharing, more rate is worth {@code weight / (rate + offset)^alpha}. A search sees a tangent of
 * that curve, taken halfway between the present rate and the best one at the present price.
 */
final class Utilities implements Valuation {
  /** Below this part of what its routes could carry, a source's worth stops rising. */
  static final double LEAST_RATE = 1e-11;

  private final Participants all;
  private final double alpha;

  /** A tangent moves by at most this factor at a time, which changes its worth tenfold. */
  private final double stride;

  private final double[] logWeight;
  private final double[] offset;
  private final double[] reach;

  /** Where each participant's last tangent touched, as a rate plus the offset. */
  private final double[] touched;

  Utilities(Participants all, int[] slots, SourceTable table, double alpha) {
    this.all = all;
    this.alpha = alpha;
    stride = Math.pow(10, 1 / Math.max(alpha, 1));
    logWeight = new double[all.size];
    offset = new double[all.size];
    reach = new double[all.size];
    touched = new double[all.size];
    for (int i = 0; i < all.size; i++) {
      logWeight[i] = Math.log(table.weight.at(slots[i]));
      offset[i] = table.offset.at(slots[i]);
      reach[i] = Math.min(all.reach(i), all.highest[i]);
      touched[i] = held(i, all.rate[i]);
    }
  }

  private double held(int participant, double rate) {
    return Math.max(rate + offset[participant], LEAST_RATE * reach[participant]);
  }

  @Override
  public double logWorth(int participant, double rate) {
    return logWeight[participant] - alpha * Math.log(held(participant, rate));
  }

  @Override
  public Line tangent(int participant, double rate, double logUnit) {
    double held = held(participant, rate);
    double value = Valuation.inUnit(logWorth(participant, rate), logUnit);
    return new Line(rate, value, held / (alpha * value), Math.min(held, reach[participant]), value);
  }

  @Override
  public Line towards(int participant, double rate, double price, double logUnit) {
    double wanted =
        price > 0
            ? Math.exp((logWeight[participant] - logUnit - Math.log(price)) / alpha)
                - offset[participant]
            : Double.POSITIVE_INFINITY;
    double best = Math.max(all.lowest[participant], Math.min(wanted, all.highest[participant]));
    double from = near(participant, held(participant, rate));
    double to = near(participant, held(participant, best));
    touched[participant] = from * Math.sqrt(to / from);
    return tangent(
        participant, rate + (touched[participant] - (rate + offset[participant])), logUnit);
  }

  private double near(int participant, double held) {
    return Math.max(touched[participant] / stride, Math.min(held, touched[participant] * stride));
  }
}
