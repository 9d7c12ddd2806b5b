package dev.weir.topics.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/**
 * The value that a key kept when the job rejected a record of it. Compaction erases that value from
 * the topology, so the job saves it in a topic of its own.
 *
 * @param rejected the record that the value stands in for
 * @param timestamp that of the value's own record
 */
public record KeptValue(Place rejected, byte[] avro, long timestamp) {
  private static final String REJECTED = "rejected";
  private static final String TIMESTAMP = "timestamp";

  /** A record of the topology. Its timestamp tells it from one in an earlier topic of that name. */
  public record Place(String key, int partition, long offset, long timestamp) {
    public static Place of(String key, ConsumerRecord<?, ?> record) {
      return new Place(key, record.partition(), record.offset(), record.timestamp());
    }
  }

  /** Returns the key of its own record. A later value with the same one replaces it. */
  public String slot() {
    return rejected.partition() + "/" + rejected.key();
  }

  public ProducerRecord<byte[], byte[]> record(String topic) {
    byte[] key = slot().getBytes(UTF_8);
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, 0, key, avro);
    record
        .headers()
        .add(REJECTED, (rejected.offset() + " " + rejected.timestamp()).getBytes(UTF_8))
        .add(TIMESTAMP, Long.toString(timestamp).getBytes(UTF_8));
    return record;
  }

  /** Reads a record, unless somebody else wrote it. */
  static Optional<KeptValue> of(ConsumerRecord<byte[], byte[]> record) {
    String[] key =
        record.key() == null ? new String[0] : new String(record.key(), UTF_8).split("/", 2);
    String[] rejected = header(record, REJECTED).split(" ", -1);
    if (key.length != 2 || rejected.length != 2 || record.value() == null) {
      return Optional.empty();
    }
    try {
      Place place =
          new Place(
              key[1],
              Integer.parseInt(key[0]),
              Long.parseLong(rejected[0]),
              Long.parseLong(rejected[1]));
      return Optional.of(
          new KeptValue(place, record.value(), Long.parseLong(header(record, TIMESTAMP))));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
  }
}
