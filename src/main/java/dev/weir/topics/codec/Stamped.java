package dev.weir.topics.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * An output record's value, and the epoch that wrote it.
 *
 * @param value null for a tombstone
 */
public record Stamped<T>(long epoch, @Nullable T value) {
  /** The header in which a tombstone names its epoch, in decimal digits. */
  public static final String HEADER = "epoch";

  /** Reads a record. A tombstone that Weir did not write counts as older than all epochs. */
  public static <T> Stamped<T> of(
      ConsumerRecord<byte[], byte[]> record, Function<byte[], Stamped<T>> decoder) {
    if (record.value() != null) {
      return decoder.apply(record.value());
    }
    Header header = record.headers().lastHeader(HEADER);
    return new Stamped<>(
        header == null ? 0 : Long.parseLong(new String(header.value(), UTF_8)), null);
  }

  /** Returns what the record adds to an epoch's {@link Checksum}. A tombstone adds nothing. */
  public long term(byte[] key) {
    return value == null ? 0 : Checksum.term(key, epoch);
  }
}
