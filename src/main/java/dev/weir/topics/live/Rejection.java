package dev.weir.topics.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.Text;
import java.util.HexFormat;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A topology record that the job refused.
 *
 * @param time when, in milliseconds since 1970
 * @param value as text, or in hexadecimal if it is none; empty for a removal
 * @param place its partition and offset in the topology topic
 */
public record Rejection(long time, String key, String value, String reason, String place) {
  private static final int LONGEST = 300;
  private static final int BYTES_SHOWN = 24;

  /** Tells a rejection from a record that somebody else put in the topic. */
  static boolean isOne(ConsumerRecord<byte[], byte[]> record) {
    return record.headers().lastHeader("reason") != null;
  }

  static Rejection of(ConsumerRecord<byte[], byte[]> record) {
    return new Rejection(
        record.timestamp(),
        text(record.key()),
        value(record.value()),
        header(record, "reason"),
        "partition " + header(record, "partition") + ", offset " + header(record, "offset"));
  }

  private static String value(byte @Nullable [] bytes) {
    if (bytes == null || isText(bytes)) {
      return text(bytes);
    }
    String start =
        HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(BYTES_SHOWN, bytes.length));
    return Text.count(bytes.length, "byte")
        + ": "
        + start
        + (bytes.length > BYTES_SHOWN ? " ..." : "");
  }

  /** Avro's framing is no UTF-8, and a registry's starts with a zero. */
  private static boolean isText(byte[] bytes) {
    return new String(bytes, UTF_8).chars().noneMatch(c -> c == 0 || c == 0xfffd);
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
