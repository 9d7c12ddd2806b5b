package dev.weir.allocation.internal.round;

/** What a source task answers between the levels, when sources split their rates over routes. */
public sealed interface SplitReply extends StepReply {
  /**
   * The flows so far.
   *
   * @param levels a bit for each level at which the task has a source that could gain
   */
  record Settled(double[] load, int levels) implements SplitReply {}

  /**
   * What a level could put on each link.
   *
   * @param constant the load that it cannot change
   * @param variable the rest of the present load
   * @param wanted the most that the rest could become
   * @param risers how many sources could raise their rates over the link
   */
  record Wants(double[] constant, double[] variable, double[] wanted, double[] risers)
      implements SplitReply {}

  /** Loads, as the step asked. */
  record Loads(double[] load) implements SplitReply {}
}
