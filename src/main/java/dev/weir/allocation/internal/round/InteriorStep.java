package dev.weir.allocation.internal.round;

/**
 * What the links send within one level of the interior-point method. Arrays have an entry for each
 * link of the level.
 */
public sealed interface InteriorStep extends Step {
  /** Asks for the loads if sources lean to their cheap routes at these prices. */
  record Market(double[] prices, double leastWorth) implements InteriorStep {}

  /**
   * Sets the first iterate, and asks for the Newton system there.
   *
   * @param barrier the barrier weight of every pair, or 0 for each source to weigh its own
   */
  record Start(Iterate links, double barrier) implements InteriorStep {}

  /**
   * Asks how far the step towards a gap of 0 could go.
   *
   * @param keep whether the present iterate is the best so far, and so must be remembered
   */
  record Predict(Direction links, boolean keep) implements InteriorStep {}

  /**
   * Asks how far the corrected step can go.
   *
   * @param target the mean gap that it aims at
   * @param trust how much of the predicted second-order term it takes in
   */
  record Correct(Direction links, double target, double trust) implements InteriorStep {}

  /** Takes so much of the corrected step, and asks for the Newton system there. */
  record Move(Iterate links, double length) implements InteriorStep {}

  /**
   * The links' part of an iterate.
   *
   * @param height the water level, under max-min
   * @param leastWorth the lowest price that matters to any source
   */
  record Iterate(double[] prices, double height, double leastWorth) {}

  /** The links' part of a step. */
  record Direction(double[] prices, double height) {}
}
