package dev.weir.allocation.internal.interior;

import dev.weir.allocation.internal.algebra.Cholesky;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.InteriorReply;
import dev.weir.allocation.internal.round.InteriorReply.Effect;
import dev.weir.allocation.internal.round.InteriorStep;
import java.util.List;

/**
 * The Newton equations of the links at one iterate, factored once for the predictor and the
 * corrector. Under max-min the water level is one more unknown, and is eliminated first:
 *
 * <pre>
 *   (pairs + slack / price) d price - rise * d height = drift - off + aim / price
 *                   rise' d price + stiffness * d height = claim that is missing
 * </pre>
 */
final class LinkEquations {
  /** Full links may depend on each other, which would make the matrix singular. */
  private static final double RIDGE = 1e-13;

  private final LinkPoint point;
  private final double[] load;
  private final Effect drift;
  private final Effect rise;
  private final double missingClaim;
  private final Cholesky factor;

  LinkEquations(
      LinkPoint point, double[] load, List<InteriorReply.Linearised> tasks, double missingClaim) {
    this.point = point;
    this.load = load;
    this.missingClaim = missingClaim;
    drift = Effect.sum(tasks, InteriorReply.Linearised::drift);
    rise = Effect.sum(tasks, InteriorReply.Linearised::rise);
    double[][] upper = new double[load.length][load.length];
    for (InteriorReply.Linearised task : tasks) {
      for (int link = 0; link < load.length; link++) {
        addColumn(link, task.pairs(), upper);
      }
    }
    for (int link = 0; link < load.length; link++) {
      if (hasWater()) {
        Vectors.addScaled(upper[link], rise.load()[link] / rise.claim(), rise.load());
      }
      double slack = link < point.pairs.size ? point.pairs.value[link] / point.pairs.dual[link] : 0;
      upper[link][link] += RIDGE * upper[link][link] + slack + Double.MIN_NORMAL;
    }
    factor = new Cholesky(upper);
  }

  private static void addColumn(int link, double[] triangle, double[][] upper) {
    int first = link * (link + 1) / 2;
    for (int other = 0; other <= link; other++) {
      upper[other][link] += triangle[first + other];
    }
  }

  private boolean hasWater() {
    return rise.load().length > 0;
  }

  /** Returns the step towards a gap of 0. */
  InteriorStep.Direction predict() {
    point.pairs.aimAt(1, 0, 0);
    return solve(drift);
  }

  /** Returns the step towards a mean gap, with so much of the predictor's second-order term. */
  InteriorStep.Direction correct(List<InteriorReply.Predicted> tasks, double target, double trust) {
    point.pairs.aimAt(1, target, trust);
    return solve(
        drift
            .plus(target, Effect.sum(tasks, InteriorReply.Predicted::centring))
            .plus(trust, Effect.sum(tasks, InteriorReply.Predicted::secondOrder)));
  }

  private InteriorStep.Direction solve(Effect effect) {
    Pairs pairs = point.pairs;
    double[] prices = effect.load().clone();
    for (int link = 0; link < prices.length; link++) {
      prices[link] +=
          (link < pairs.size ? pairs.aim[link] / pairs.dual[link] : 0) - point.off(link, load);
    }
    double claim = missingClaim - effect.claim();
    if (hasWater()) {
      Vectors.addScaled(prices, claim / rise.claim(), rise.load());
    }
    factor.solve(prices);
    double height = hasWater() ? (claim - Vectors.dot(rise.load(), prices)) / rise.claim() : 0;
    InteriorStep.Direction direction = new InteriorStep.Direction(prices, height);
    point.take(direction);
    return direction;
  }
}
