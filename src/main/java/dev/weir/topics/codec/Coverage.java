package dev.weir.topics.codec;

import dev.weir.avro.Epoch;
import java.util.stream.IntStream;

/** How much of the topology topic an epoch covers. A partition that it leaves out is at 0. */
public final class Coverage {
  private Coverage() {}

  /** Returns the offset after the last update of a partition that the epoch covers. */
  public static long offset(Epoch epoch, int partition) {
    return partition < epoch.getOffsets().size() ? epoch.getOffsets().get(partition) : 0;
  }

  /** Tells whether the epoch covers each partition up to its offset. */
  public static boolean reaches(Epoch epoch, long[] offsets) {
    return IntStream.range(0, offsets.length).allMatch(at -> offsets[at] <= offset(epoch, at));
  }
}
