package dev.weir.flink.cut;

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

  public long get(int partition) {
    return at(values, partition);
  }

  /** Returns a partition's entry in an array of offsets. */
  static long at(long[] offsets, int partition) {
    return partition < offsets.length ? offsets[partition] : 0;
  }

  /** Tells whether the first offsets are at or past the second in every partition. */
  static boolean reach(long[] offsets, long[] target) {
    return IntStream.range(0, target.length).allMatch(at -> target[at] <= at(offsets, at));
  }

  public long[] toArray() {
    return values.clone();
  }
}
