package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.Vectors;
import java.util.List;
import java.util.function.Function;

/** What a source task answers within one level of the interior-point method: sums and extremes. */
public sealed interface InteriorReply extends StepReply {
  /**
   * The sizes from which a level starts. A source's worth is a typical price for it, and its spend
   * is that times its rate.
   *
   * @param users for each link, the sources that may use it
   * @param spend for each link, the sum of the logarithms of their spends
   * @param worth likewise, of their worths
   * @param height a water level that every source's first flows reach
   * @param lowestTop the lowest water level at which a source has its ceiling
   * @param weights the sum of the weights of the sources that rise
   */
  record Scales(
      double[] users,
      double[] spend,
      double[] worth,
      double mostSpend,
      double leastWorth,
      double height,
      double lowestTop,
      double weights)
      implements InteriorReply {}

  /** The loads in a rough market, and for each link the least that one of its users pays. */
  record Traded(double[] load, double[] leastPaid) implements InteriorReply {}

  /**
   * The Newton system, with the sources eliminated.
   *
   * @param pairs how fast each link's load falls with each price, as a packed lower triangle
   * @param drift what the predictor does if no price moves
   * @param rise what a unit more of water level does
   * @param claim the sum of weight times multiplier over the sources that the water lifts
   * @param residual how far the task's sources are from optimal at these prices, with no unit
   */
  record Linearised(
      double[] load,
      double[] pairs,
      Effect drift,
      Effect rise,
      double claim,
      double residual,
      double leastWorth)
      implements InteriorReply {}

  /**
   * What the corrector needs.
   *
   * @param gap the coefficients of the weighted gap, as a polynomial in the step's length
   * @param count the pairs in that gap
   * @param centring what each unit of target does if no price moves
   * @param secondOrder likewise, for each unit of trust
   */
  record Predicted(double longest, double[] gap, int count, Effect centring, Effect secondOrder)
      implements InteriorReply {}

  /** How far a step can go before something that must stay positive reaches 0. */
  record Reach(double longest) implements InteriorReply {}

  /** A change in the loads, and in the claim on the water level. */
  record Effect(double[] load, double claim) {
    /** Adds one effect of each task. */
    public static <T> Effect sum(List<T> tasks, Function<T, Effect> part) {
      Effect sum = part.apply(tasks.get(0));
      for (T task : tasks.subList(1, tasks.size())) {
        sum = sum.plus(1, part.apply(task));
      }
      return sum;
    }

    /** Adds a multiple of another effect. */
    public Effect plus(double factor, Effect other) {
      double[] sum = load.clone();
      Vectors.addScaled(sum, factor, other.load);
      return new Effect(sum, claim + factor * other.claim);
    }
  }
}
