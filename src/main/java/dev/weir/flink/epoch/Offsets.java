package dev.weir.flink.epoch;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Offsets of the topology topic, by partition. A partition that is left out is at 0. */
public final class Offsets {
  private long[] values = {};

  public void raise(int partition, long offset) {
    if (partition >= values.length) {
      values = Arrays.copyOf(values, partition + 1);
    }
    values[partition] = Math.max(values[partition], offset);
  }

  public void raise(long[] others) {
    for (int partition = 0; partition < others.length; partition++) {
      raise(partition, others[partition]);
    }
  }

  boolean reaches(Offsets target) {
    return IntStream.range(0, target.values.length)
        .allMatch(at -> target.values[at] <= (at < values.length ? values[at] : 0));
  }

  public long[] toArray() {
    return values.clone();
  }
}
