package dev.weir.flink.message;

import dev.weir.allocation.Progress;
import dev.weir.flink.feedback.Address;
import dev.weir.topics.codec.Key;
import java.io.Serializable;

/** Where a job's topology comes from: Kafka, or a network in this process. */
public interface TopologyInput extends Serializable {
  /**
   * What was there before the job started.
   *
   * @param ends by partition, how far the job must read before it solves
   * @param lastEpoch the highest epoch that any earlier job has written
   */
  record Backlog(long[] ends, long lastEpoch) {
    public static final Backlog NONE = new Backlog(new long[0], 0);
  }

  /** Takes the entries that an input knows of at the start. */
  interface Intake {
    void put(Key key, byte[] avro);

    /** Takes a key that has an output record, which must go unless the topology has the key. */
    void leftover(Key key);
  }

  /**
   * Runs in each decode task when it starts.
   *
   * @param sweep whether the job's state may know too little to remove every outdated output
   */
  Backlog open(Address task, boolean sweep, Intake intake);

  /** Tells whether links are taken in the order of their ids, or else as they arrive. */
  boolean sortsLinks();

  Progress progress();

  /** Starts what tells readers that the job with this id is alive. */
  default EpochListener heartbeat(String job) {
    return epoch -> {};
  }
}
