package dev.weir.topics.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * What has been read of the records that the job refused.
 *
 * @param count how many were read
 * @param more whether there were others before those
 * @param recent the last few, oldest first
 */
public record Rejections(long count, boolean more, List<Rejection> recent) {
  public static final Rejections NONE = new Rejections(0, false, List.of());

  private static final int KEPT = 50;

  /** Counts the records of the rejected topic, from wherever its reader starts. */
  static final class Tally {
    private final Deque<Rejection> recent = new ArrayDeque<>();
    private final Set<Integer> partitions = new HashSet<>();
    private long count;
    private boolean more;

    void take(ConsumerRecord<byte[], byte[]> record) {
      if (partitions.add(record.partition()) && record.offset() > 0) {
        more = true;
      }
      if (Rejection.isOne(record)) {
        count++;
        recent.add(Rejection.of(record));
      }
      if (recent.size() > KEPT) {
        recent.removeFirst();
      }
    }

    Rejections copy() {
      return new Rejections(count, more, List.copyOf(recent));
    }
  }
}
