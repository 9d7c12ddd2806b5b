package dev.weir.topics.write;

import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * A record to write to the topology.
 *
 * @param value null for a removal
 * @param partition {@link #BY_KEY}, or a partition that the key is to leave
 */
public record Update(byte[] key, byte @Nullable [] value, int partition) {
  static final int BY_KEY = -1;

  public static <T> Update put(EntryType<T> type, String id, T entry) {
    return new Update(new Key(type, id).bytes(), type.encode(entry), BY_KEY);
  }

  public static Update remove(Key key) {
    return new Update(key.bytes(), null, BY_KEY);
  }

  /** Returns the partition that Java's producer gives a key. */
  static int home(byte[] key, int partitions) {
    return partitions == 1 ? 0 : Utils.toPositive(Utils.murmur2(key)) % partitions;
  }

  int partitionAmong(int partitions) {
    return partition == BY_KEY ? home(key, partitions) : partition;
  }

  /**
   * Returns the record for a partition.
   *
   * @param began when its batch began, since a key must leave one partition before it enters
   *     another
   */
  ProducerRecord<byte[], byte[]> record(String topic, @Nullable Integer place, long began) {
    return new ProducerRecord<>(topic, place, partition == BY_KEY ? null : began - 1, key, value);
  }
}
