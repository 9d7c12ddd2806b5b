package dev.weir.flink.message;

import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.feedback.Addressed;
import org.jspecify.annotations.Nullable;

/** What reaches a head task over the feedback edge. */
public sealed interface FeedbackMessage extends Addressed {
  /**
   * Tells a decode task to pass on its updates before these offsets, and to end a cut.
   *
   * @param nanos the cut's time, in nanoseconds since 1970; each is later than the last
   */
  record Cut(Address to, long number, long[] offsets, long nanos) implements FeedbackMessage {}

  /**
   * Gives a source task a query of the solve.
   *
   * @param team where the reply goes, or null if straight to the links
   */
  record Round(Address to, Query<?> query, @Nullable Team team) implements FeedbackMessage {}

  /** Gives a task's reply to the collector of its team. It never leaves the TaskManager. */
  record Share(Team team, int task, Reply<?> reply) implements FeedbackMessage {
    @Override
    public Address to() {
      return team.collector();
    }
  }

  /** Tells a source task to publish the outcome. */
  record Publish(Address to, long epoch, long startedAt, Finish finish)
      implements FeedbackMessage {}
}
