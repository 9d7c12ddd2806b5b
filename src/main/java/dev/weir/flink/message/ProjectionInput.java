package dev.weir.flink.message;

import dev.weir.allocation.internal.Rates;
import dev.weir.allocation.internal.round.Projection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What source-gradient hands to demand-projection. The two are one chained task and work on the
 * same packed arrays, so this is passed by reference and never serialized.
 */
public sealed interface ProjectionInput {
  /** A message for capacity-projection. */
  record Pass(Message message) implements ProjectionInput {}

  /** What was published may have been overwritten, so the next epoch writes every source. */
  record Republish() implements ProjectionInput {}

  /** The rest of one round. */
  record Project(Projection projection, @Nullable Team team) implements ProjectionInput {}

  /** Another task's reply, for this one to add. */
  record Collect(FeedbackMessage.Share share) implements ProjectionInput {}

  /**
   * The outcome of a solve.
   *
   * @param ids the source in each slot, or null
   * @param groups the group of each source that has one
   */
  record Publish(
      long epoch,
      long startedAt,
      Rates rates,
      @Nullable String[] ids,
      List<String> removed,
      Map<String, String> groups)
      implements ProjectionInput {}
}
