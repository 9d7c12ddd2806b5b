package dev.weir.topics.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.Text;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A topology record that the job refused.
 *
 * @param time when, in milliseconds since 1970
 * @param place its partition and offset in the topology topic
 */
public record Rejection(long time, String key, String reason, String place) {
  private static final int LONGEST = 300;

  /** Tells a rejection from a record that somebody else put in the topic. */
  static boolean isOne(ConsumerRecord<byte[], byte[]> record) {
    return record.headers().lastHeader("reason") != null;
  }

  static Rejection of(ConsumerRecord<byte[], byte[]> record) {
    return new Rejection(
        record.timestamp(),
        text(record.key()),
        header(record, "reason"),
        "partition " + header(record, "partition") + ", offset " + header(record, "offset"));
  }

  private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader(name);
    return text(header == null ? null : header.value());
  }

  private static String text(byte @Nullable [] bytes) {
    String whole = bytes == null ? "" : new String(bytes, UTF_8);
    return Text.printable(whole.length() > LONGEST ? whole.substring(0, LONGEST) + "..." : whole);
  }
}
