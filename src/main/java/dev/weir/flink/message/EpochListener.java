package dev.weir.flink.message;

import dev.weir.avro.Epoch;

/** Hears of each epoch's end, for as long as the task that leads the epochs runs. */
public interface EpochListener extends AutoCloseable {
  void ended(Epoch epoch);

  @Override
  default void close() {}
}
