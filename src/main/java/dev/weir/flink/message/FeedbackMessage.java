package dev.weir.flink.message;

import dev.weir.allocation.internal.round.Step;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.feedback.Addressed;

/** What capacity-projection sends back over the feedback edge. */
public sealed interface FeedbackMessage extends Addressed {
  /**
   * Tells a decode task to pass on its updates before these offsets, and to end a cut.
   *
   * @param micros the cut's time, in microseconds since 1970; each is later than the last
   */
  record Cut(Address to, long number, long[] offsets, long micros) implements FeedbackMessage {}

  /** Gives a source task a step of the solve. */
  record Round(Address to, Step step) implements FeedbackMessage {}

  /** Tells a source task to publish the outcome. */
  record Publish(Address to, long epoch, long startedAt, Step.Finish step)
      implements FeedbackMessage {}
}
