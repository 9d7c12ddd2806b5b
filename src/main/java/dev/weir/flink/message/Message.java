package dev.weir.flink.message;

import dev.weir.allocation.internal.round.Reply;
import dev.weir.flink.feedback.Address;
import dev.weir.model.GroupStatus;
import dev.weir.topics.codec.BatchMark;
import dev.weir.topics.kafka.KeptValue;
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
   * @param key a source's id, or the record's key for a link, a state or the settings
   * @param value Avro, or null for a removal
   * @param expiry when its lease runs out
   * @param cut the cut that it belongs to
   */
  record Update(
      String key, byte @Nullable [] value, int partition, long timestamp, long expiry, long cut)
      implements Message {}

  /** An update of a source's {@code demand/} record. It goes to the task that has the source. */
  record Demand(Update update) implements Message {
    @Override
    public String key() {
      return update.key();
    }
  }

  /**
   * A key whose output record may be outdated. It gets a tombstone unless the topology has it.
   *
   * @param late whether an earlier run of the job wrote it after this run had started
   */
  record Leftover(String key, boolean late, long cut) implements Message {}

  /** A record of this key was rejected, so the value that the key keeps must be saved. */
  record Rejected(String key, KeptValue.Place place) implements Message {}

  /** The answer to a rejection, on its way to the one task that saves them. */
  record Kept(KeptValue value) implements Message {}

  /** A decode task is ready for cuts. */
  record DecoderReady(Address address, TopologyInput.Backlog backlog) implements Message {}

  /** A source task is ready for rounds. */
  record SourcesReady(Address address) implements Message {}

  /** A decode task needs this cut, though it may have read nothing. */
  record Waiting(long cut) implements Message {}

  /** A decode task has read a partition up to an offset that was once its last stable one. */
  record Stable(int partition, long offset) implements Message {}

  /** A decode task has read a batch's first or last record in a partition. */
  record BatchEdge(BatchMark mark, int partition, long offset) implements Message {}

  /**
   * How far a decode task had passed records on when it ended a cut.
   *
   * @param offsets by partition, the offset after the last such record
   * @param oldest the earliest timestamp in the cut, or {@link Long#MAX_VALUE}
   * @param needsSolve whether the cut calls for a solve even if it changes no entry
   */
  record Mark(long[] offsets, long oldest, boolean needsSolve) implements Message {}

  /**
   * A task has applied a cut.
   *
   * @param changed false if the cut changed no entry, though it may have renewed leases
   * @param nextExpiry when the first of its leases runs out
   */
  record CutApplied(boolean changed, long nextExpiry) implements Message {
    public CutApplied and(CutApplied other) {
      return new CutApplied(changed || other.changed, Math.min(nextExpiry, other.nextExpiry));
    }
  }

  /** The reply of a source task, or the sum for so many tasks whose team it collects. */
  record Answer(int task, int tasks, Reply<?> reply) implements Message {}

  /** A decode task holds an update for this cut or a later one. */
  record Pending(long cut, boolean linkDown) implements Message {}

  /**
   * What a source task has published, summed over all its sources.
   *
   * @param groups the sums over the sources that name each group
   */
  record Tally(
      int task,
      double[] loads,
      double demand,
      double rate,
      double shortfall,
      long[] byState,
      long written,
      long checksum,
      GroupStatus[] groups)
      implements Message {}
}
