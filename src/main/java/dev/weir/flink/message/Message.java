package dev.weir.flink.message;

import dev.weir.allocation.internal.round.StepReply;
import dev.weir.flink.feedback.Address;
import org.jspecify.annotations.Nullable;

/** What flows forward to the keyed stages. */
public sealed interface Message {
  /** Returns the key of the state that the message concerns. Most concern none. */
  default String key() {
    return "";
  }

  /**
   * A checked topology record.
   *
   * @param key a source's id, or the record's key for a link or the settings
   * @param value Avro, or null for a removal
   * @param leftover whether this is a removal that holds only if the topology lacks the key
   * @param cut the cut that it belongs to
   */
  record Update(String key, byte @Nullable [] value, boolean leftover, long cut)
      implements Message {}

  /** A decode task is ready for cuts. */
  record DecoderReady(Address address, TopologyInput.Backlog backlog) implements Message {}

  /** A source task is ready for rounds. */
  record SourcesReady(Address address) implements Message {}

  /** A decode task has read something that waits for this cut. */
  record Waiting(long cut) implements Message {}

  /**
   * How far a decode task had read when it ended a cut.
   *
   * @param offsets by partition, the offset after the last record read
   * @param oldest the earliest timestamp in the cut, or {@link Long#MAX_VALUE}
   */
  record Mark(long[] offsets, long oldest) implements Message {}

  /** A source task's answer to a step. */
  record Reply(int task, StepReply report) implements Message {}

  /** What a source task has published, summed over all its sources. */
  record Tally(
      int task,
      double[] loads,
      double demand,
      double rate,
      double shortfall,
      long[] byState,
      long written,
      long checksum)
      implements Message {}
}
