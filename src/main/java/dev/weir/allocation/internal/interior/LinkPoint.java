package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.InteriorStep;
import java.util.Arrays;

/** The links' part of an iterate: slacks and prices, and under max-min the water level. */
final class LinkPoint {
  final ContestedLinks links;

  /** The slack and price of each link that may have slack. */
  final Pairs pairs;

  double height;

  private final double[] prices;
  private InteriorStep.Direction step;

  LinkPoint(ContestedLinks links, double height) {
    this.links = links;
    this.height = height;
    pairs = new Pairs(links.open());
    prices = new double[links.size()];
    step = new InteriorStep.Direction(prices, 0);
  }

  /** Starts a link at some slack and a barrier weight, or if it has no slack at their quotient. */
  void start(int link, double weight) {
    double slack = 0.3 * links.capacity()[link];
    prices[link] = weight / slack;
    if (link < pairs.size) {
      pairs.start(link, slack, weight);
    }
  }

  double[] prices() {
    return prices.clone();
  }

  double highestPrice() {
    return Arrays.stream(pairs.dual).max().orElse(0);
  }

  /** Returns how far a link's load and slack are from adding up to its room. */
  double off(int link, double[] load) {
    return links.room()[link] - load[link] - (link < pairs.size ? pairs.value[link] : 0);
  }

  /** Returns the worst overload, or slack on a link with a price, against its capacity. */
  double residual(double[] load, double leastWorth) {
    double worst = 0;
    for (int link = 0; link < prices.length; link++) {
      double capacity = links.capacity()[link];
      worst = Math.max(worst, Math.abs(off(link, load)) / capacity);
      if (link < pairs.size) {
        worst = Math.max(worst, pairs.unsettled(link, capacity, leastWorth));
      }
    }
    return worst;
  }

  void take(InteriorStep.Direction direction) {
    step = direction;
    for (int link = 0; link < pairs.size; link++) {
      pairs.dualStep[link] = step.prices()[link];
      pairs.valueStep[link] =
          (pairs.aim[link] - pairs.value[link] * pairs.dualStep[link]) / pairs.dual[link];
    }
  }

  void move(double length) {
    pairs.move(length);
    Vectors.addScaled(prices, length, step.prices());
    height += length * step.height();
  }
}
