package dev.weir.flink.message;

import dev.weir.topics.codec.BatchMark;
import org.jspecify.annotations.Nullable;

/** What the Kafka source gives the decode task that is chained to it. */
public sealed interface RawRecord {
  /**
   * A record of the topology topic as Kafka gave it.
   *
   * @param mark null unless it is the first or last of a batch in its partition
   */
  record Data(
      byte @Nullable [] key,
      byte @Nullable [] value,
      int partition,
      long offset,
      long timestamp,
      @Nullable BatchMark mark)
      implements RawRecord {}

  /**
   * A record in a schema registry's framing.
   *
   * @param json its value by the writer's schema, or null if it must be rejected
   * @param refusal why it must
   */
  record Framed(Data record, byte @Nullable [] json, String refusal) implements RawRecord {}

  /** All records of a partition before this offset have been read, and it was a stable offset. */
  record Stable(int partition, long offset) implements RawRecord {}
}
