package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.InteriorReply;
import dev.weir.allocation.internal.round.InteriorStep;
import java.util.List;

/** Chooses the links' first iterate, in one of a few ways that fail on different networks. */
final class LinkStart {
  /** How the barrier weighs the pairs. */
  enum Weights {
    /** All alike, so the path is followed from the largest source down. */
    EQUAL,
    /** Each by its source's worth times its rate. */
    OWN,
    /** By the flows and prices of a rough market, in which prices follow the loads. */
    MARKET
  }

  private final ContestedLinks links;
  private final double alpha;
  private final double[] spend;
  private final double[] worth;
  private final double mostSpend;
  private final double height;

  /** The least worth of a source, and the summed weights of those that rise. */
  final double leastWorth;

  final double weights;

  private double[] marketPrices;

  LinkStart(ContestedLinks links, double alpha, List<InteriorReply.Scales> tasks) {
    this.links = links;
    this.alpha = alpha;
    double most = 0;
    double least = Double.POSITIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    double total = 0;
    for (InteriorReply.Scales task : tasks) {
      most = Math.max(most, task.mostSpend());
      least = Math.min(least, task.leastWorth());
      lowest = Math.min(lowest, task.height());
      total += task.weights();
    }
    mostSpend = most;
    leastWorth = least;
    height = lowest;
    weights = total;
    double[] users = Vectors.sum(tasks, InteriorReply.Scales::users);
    spend = Vectors.sum(tasks, InteriorReply.Scales::spend).clone();
    worth = Vectors.sum(tasks, InteriorReply.Scales::worth).clone();
    for (int link = 0; link < users.length; link++) {
      worth[link] = users[link] > 0 ? Math.exp(worth[link] / users[link]) : least;
      spend[link] =
          users[link] > 0 ? Math.exp(spend[link] / users[link]) : least * links.capacity()[link];
    }
    marketPrices = worth;
  }

  InteriorStep.Market openMarket() {
    marketPrices = new double[worth.length];
    Vectors.addScaled(marketPrices, 0.1, worth);
    return new InteriorStep.Market(marketPrices, leastWorth);
  }

  /** Scales each price by its link's use. One with room falls until it matters to no user. */
  InteriorStep.Market trade(List<InteriorReply.Traded> tasks) {
    double[] load = Vectors.sum(tasks, InteriorReply.Traded::load);
    double[] next = new double[load.length];
    for (int link = 0; link < next.length; link++) {
      double leastPaid = Double.POSITIVE_INFINITY;
      for (InteriorReply.Traded task : tasks) {
        leastPaid = Math.min(leastPaid, task.leastPaid()[link]);
      }
      double use = Math.max(0.3, Math.min(load[link] / links.room()[link], 3));
      double scaled = marketPrices[link] * Math.pow(use, alpha / 2);
      next[link] =
          use < 1 ? Math.max(scaled, Math.min(1e-2 * leastPaid, marketPrices[link])) : scaled;
    }
    marketPrices = next;
    return new InteriorStep.Market(next, leastWorth);
  }

  double barrier(Weights choice) {
    return choice == Weights.EQUAL ? mostSpend : 0;
  }

  LinkPoint point(Weights choice, boolean water) {
    LinkPoint point = new LinkPoint(links, water ? height : 0);
    for (int link = 0; link < links.size(); link++) {
      double weight =
          switch (choice) {
            case EQUAL -> link < links.open() ? mostSpend : 0;
            case OWN -> link < links.open() ? spend[link] : 0;
            case MARKET -> marketPrices[link] * 0.3 * links.capacity()[link];
          };
      point.start(link, weight);
    }
    return point;
  }
}
