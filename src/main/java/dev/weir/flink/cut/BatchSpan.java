package dev.weir.flink.cut;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a batch lies in the topology topic, as far as its marks have been read. */
final class BatchSpan {
  private static final long UNKNOWN = Long.MAX_VALUE;

  private final long id;
  private final int partitions;
  private final long seenAt;
  private final Map<Integer, Part> parts = new HashMap<>();
  private int ended;
  private long @Nullable [] bound;

  /** The offset of its first record in a partition, and the offset after its last. */
  private record Part(long start, long end) {}

  BatchSpan(long id, int partitions, long seenAt) {
    this.id = id;
    this.partitions = partitions;
    this.seenAt = seenAt;
  }

  /** Reads what {@link #save} wrote. */
  static BatchSpan restore(long[] saved) {
    BatchSpan span = new BatchSpan(saved[0], (int) saved[1], 0);
    for (int at = 2; at < saved.length; at += 3) {
      span.parts.put((int) saved[at], new Part(saved[at + 1], saved[at + 2]));
      span.ended += saved[at + 2] == UNKNOWN ? 0 : 1;
    }
    return span;
  }

  long[] save() {
    LongArrayList saved = LongArrayList.of(id, partitions);
    parts.forEach((at, part) -> saved.addAll(LongArrayList.of(at, part.start(), part.end())));
    return saved.toLongArray();
  }

  long id() {
    return id;
  }

  long seenAt() {
    return seenAt;
  }

  void add(int partition, long offset, boolean last) {
    Part old = parts.getOrDefault(partition, new Part(offset, UNKNOWN));
    ended += last && old.end() == UNKNOWN ? 1 : 0;
    parts.put(partition, last ? new Part(old.start(), offset + 1) : old);
  }

  /** Tells whether its end has been read in each of its partitions. */
  boolean isComplete() {
    return ended >= partitions;
  }

  boolean isBounded() {
    return bound != null;
  }

  /** Takes offsets that none of its records lies past. */
  void bound(long[] offsets) {
    bound = offsets;
  }

  boolean liesBefore(long[] cut) {
    if (!isComplete()) {
      return bound != null && Offsets.reach(cut, bound);
    }
    return parts.entrySet().stream()
        .allMatch(part -> part.getValue().end() <= Offsets.at(cut, part.getKey()));
  }

  /** Moves a cut that would tear the batch to before it, and tells whether it did. */
  boolean pushBack(long[] cut) {
    if (liesBefore(cut)) {
      return false;
    }
    boolean moved = false;
    for (Map.Entry<Integer, Part> part : parts.entrySet()) {
      if (Offsets.at(cut, part.getKey()) > part.getValue().start()) {
        cut[part.getKey()] = part.getValue().start();
        moved = true;
      }
    }
    return moved;
  }
}
