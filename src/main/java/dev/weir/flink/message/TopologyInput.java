package dev.weir.flink.message;

import dev.weir.allocation.Progress;
import dev.weir.flink.feedback.Address;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.KeptValue;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where a job's topology comes from: Kafka, or a network in this process. */
public interface TopologyInput extends Serializable {
  /**
   * What a decode task knows from before it started.
   *
   * @param sweep whether the job's state may know too little to remove every outdated output
   * @param positions by partition, how far the state has read
   * @param topicId the topic that the state has read, or empty if it does not say
   * @param attempt how often Flink has restarted the task
   */
  record Restored(boolean sweep, long[] positions, String topicId, int attempt) {}

  /**
   * What was there before the job started.
   *
   * @param ends by partition, how far the job must read before it solves
   * @param restored by partition, how far its state has read
   * @param lastEpoch the highest epoch that any earlier job may have written
   * @param completeUntil no record past the ends was written before this time
   */
  record Backlog(long[] ends, long[] restored, long lastEpoch, long completeUntil) {
    public static final Backlog NONE = new Backlog(new long[0], new long[0], 0, Long.MAX_VALUE);
  }

  /** Takes what an input finds beside the records of the topology. */
  interface Intake {
    void put(Key key, byte[] avro);

    /** Takes a key that has an output record, which must go unless the topology has the key. */
    void leftover(Key key);

    /** Takes the key of an output that an earlier run has just written; null for an epoch's end. */
    void overwritten(@Nullable Key key);
  }

  /** Saves the values that keys keep after a rejection, for as long as its task runs. */
  interface Keeper extends AutoCloseable {
    void save(KeptValue value);

    @Override
    default void close() {}
  }

  /** A decode task's use of the input, for as long as the task runs. */
  interface Session extends AutoCloseable {
    Session NONE = () -> Backlog.NONE;

    Backlog backlog();

    /** Returns what tells the topology topic from an earlier one of the same name, or nothing. */
    default String topicId() {
      return "";
    }

    /** Hands over what was found since the last call, or fails if the job must not go on. */
    default void report(Intake intake) {}

    @Override
    default void close() {}
  }

  /** Runs in each decode task when it starts. */
  Session open(Address task, Restored restored, Intake intake) throws IOException;

  /** Asks where each partition ends now, with the records of open transactions counted. */
  default CompletableFuture<long[]> logEnds() {
    return CompletableFuture.completedFuture(new long[0]);
  }

  /** Tells whether links are taken in the order of their ids, or else as they arrive. */
  boolean sortsLinks();

  Progress progress();

  /** Tells whether the job goes on by itself after a solve that ended at a limit. */
  default boolean followsUp() {
    return false;
  }

  default Keeper keeper() {
    return value -> {};
  }

  /** Returns a decode task's way to find what a {@link Keeper} saved for a rejected record. */
  default Function<KeptValue.Place, Optional<KeptValue>> keptValues() {
    return rejected -> Optional.empty();
  }

  /** Starts what tells readers that the job with this id is alive. */
  default EpochListener heartbeat(String job) {
    return epoch -> {};
  }
}
