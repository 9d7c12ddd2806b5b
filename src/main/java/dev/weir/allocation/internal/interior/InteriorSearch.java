package dev.weir.allocation.internal.interior;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.InteriorReply;
import dev.weir.allocation.internal.round.InteriorStep;
import dev.weir.allocation.internal.round.StepReply;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves one level for sources with several routes. With y the flows, x = sum of a source's y, and
 * R the matrix of links by routes:
 *
 * <pre>
 *   maximise  goal(x)   subject to   R y + slack = room,   floor &le; x &le; ceiling,   y, slack &ge; 0
 * </pre>
 *
 * <p>The method is S. Mehrotra's predictor-corrector ("On the implementation of a primal-dual
 * interior point method", 1992). Each source is eliminated in its own task, so the links see only
 * loads and one sum for each pair of links. A round is three trips: linearise and test, predict,
 * correct. It ends in the middle of the set of best answers, so a route is empty or a link full
 * there only if it is so in all of them. Later levels rely on that.
 *
 * <p>The residual has no unit. It covers overload, slack on a priced link, flow on a route that is
 * dearer than its source's cheapest, and a rate that is not its source's best at that price.
 */
public final class InteriorSearch {
  private static final int MARKET_TRIPS = 30;
  private static final int MOST_ROUNDS = 150;

  /** The part of the way to the boundary that a step goes. */
  private static final double TO_BOUNDARY = 0.99;

  /**
   * Prices below this part of the highest have too few digits left, and wait for another search.
   */
  private static final double PRICE_RANGE = 1e-6;

  private final Goal goal;
  private final double tolerance;
  private final LinkStart start;
  private final Iterator<LinkStart.Weights> attempts;

  private LinkStart.Weights weights = LinkStart.Weights.EQUAL;
  private int marketTrips;
  private int rounds;
  private LinkPoint point;
  private @Nullable LinkEquations equations;
  private double leastWorth;
  private double claim;
  private Solution best;
  private int bestRound;

  /**
   * The links' part of the best iterate.
   *
   * @param slack for the links that may have some
   * @param partial whether prices below the least worth are left for another search
   */
  public record Solution(
      double residual,
      double[] slack,
      double[] prices,
      double height,
      double leastWorth,
      boolean partial) {}

  /** Takes the sources' answers to the opening of the level. */
  public InteriorSearch(
      ContestedLinks links, Goal goal, double alpha, double tolerance, List<StepReply> opened) {
    this.goal = goal;
    this.tolerance = tolerance;
    start = new LinkStart(links, alpha, as(InteriorReply.Scales.class, opened));
    attempts =
        (goal == Goal.UTILITY
                ? List.of(LinkStart.Weights.MARKET, LinkStart.Weights.OWN, LinkStart.Weights.EQUAL)
                : List.of(LinkStart.Weights.EQUAL, LinkStart.Weights.OWN))
            .iterator();
    point = new LinkPoint(links, 0);
    best = new Solution(Double.POSITIVE_INFINITY, links.room(), point.prices(), 0, 0, false);
  }

  public Solution best() {
    return best;
  }

  /** Returns the first step of the next attempt, or null if every start has been tried. */
  public @Nullable InteriorStep attempt() {
    if (!attempts.hasNext()) {
      return null;
    }
    weights = attempts.next();
    marketTrips = 0;
    return weights == LinkStart.Weights.MARKET ? start.openMarket() : begin();
  }

  private InteriorStep begin() {
    rounds = 0;
    bestRound = 0;
    leastWorth = start.leastWorth;
    point = start.point(weights, goal == Goal.WATER);
    return new InteriorStep.Start(iterate(), start.barrier(weights));
  }

  private InteriorStep.Iterate iterate() {
    return new InteriorStep.Iterate(point.prices(), point.height, leastWorth);
  }

  /** Takes one reply from each task. Returns the next step, or null once the search is over. */
  public @Nullable InteriorStep hear(List<StepReply> replies) {
    StepReply kind = replies.get(0);
    if (kind instanceof InteriorReply.Linearised) {
      return testAndPredict(as(InteriorReply.Linearised.class, replies));
    }
    if (kind instanceof InteriorReply.Predicted) {
      return correct(as(InteriorReply.Predicted.class, replies));
    }
    if (kind instanceof InteriorReply.Reach) {
      return move(as(InteriorReply.Reach.class, replies));
    }
    InteriorStep market = start.trade(as(InteriorReply.Traded.class, replies));
    return ++marketTrips < MARKET_TRIPS ? market : begin();
  }

  /** Tells whether the search ended on its best iterate, which the sources have yet to keep. */
  public boolean endedOnBest() {
    return best.residual() <= tolerance / 10;
  }

  private @Nullable InteriorStep testAndPredict(List<InteriorReply.Linearised> tasks) {
    double[] load = Vectors.sum(tasks, InteriorReply.Linearised::load);
    double residual = 0;
    double claimed = 0;
    double least = Double.POSITIVE_INFINITY;
    for (InteriorReply.Linearised task : tasks) {
      residual = Math.max(residual, task.residual());
      claimed += task.claim();
      least = Math.min(least, task.leastWorth());
    }
    claim = rounds++ == 0 ? claimed : claim;
    least =
        goal == Goal.WATER
            ? claim / start.weights
            : goal == Goal.UTILITY ? least : start.leastWorth;
    double visible =
        goal == Goal.UTILITY || goal == Goal.SHORTFALL ? PRICE_RANGE * point.highestPrice() : 0;
    boolean partial = visible > least;
    leastWorth = Math.max(least, visible);
    residual = Math.max(residual, point.residual(load, leastWorth));
    residual = Math.max(residual, claim > 0 ? Math.abs(claimed / claim - 1) / 10 : 0);
    boolean better = residual < best.residual();
    if (better) {
      best =
          new Solution(
              residual,
              point.pairs.value.clone(),
              point.prices(),
              point.height,
              leastWorth,
              partial);
      bestRound = rounds;
    }
    if (endedOnBest()) {
      return null;
    }
    if (!better && best.residual() <= tolerance && rounds > bestRound + 2) {
      return null;
    }
    if (!better && (rounds > MOST_ROUNDS || !Double.isFinite(residual))) {
      return attempt();
    }
    equations = new LinkEquations(point, load, tasks, claim - claimed);
    return new InteriorStep.Predict(equations.predict(), better);
  }

  private InteriorStep correct(List<InteriorReply.Predicted> tasks) {
    double length = Math.min(1, point.pairs.longest());
    double[] gap = point.pairs.gap();
    int count = point.pairs.size;
    for (InteriorReply.Predicted task : tasks) {
      length = Math.min(length, task.longest());
      Vectors.addScaled(gap, 1, task.gap());
      count += task.count();
    }
    double left = (gap[0] + length * (gap[1] + length * gap[2])) / gap[0];
    double target = gap[0] / count * Math.max(1e-3, Math.min(left * left * left, 1));
    double trust = length < 0.1 ? length : 1;
    return new InteriorStep.Correct(
        requireNonNull(equations).correct(tasks, target, trust), target, trust);
  }

  private InteriorStep move(List<InteriorReply.Reach> tasks) {
    double longest = point.pairs.longest();
    for (InteriorReply.Reach task : tasks) {
      longest = Math.min(longest, task.longest());
    }
    double length = Math.min(1, TO_BOUNDARY * longest);
    point.move(length);
    return new InteriorStep.Move(iterate(), length);
  }

  private static <T> List<T> as(Class<T> kind, List<StepReply> replies) {
    return StepReply.as(kind, replies);
  }
}
