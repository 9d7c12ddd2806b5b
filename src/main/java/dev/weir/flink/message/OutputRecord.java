package dev.weir.flink.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.flink.wire.RecordType;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Topic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * A record for one of the output topics.
 *
 * @param headers names and values, in turn
 */
public record OutputRecord(
    Topic topic, byte @Nullable [] key, byte @Nullable [] value, long timestamp, String[] headers) {
  /** Where each stage emits its records. */
  public static final OutputTag<OutputRecord> OUTPUT =
      new OutputTag<>("publications", new RecordType<>(OutputRecord.class));

  private static final String[] NO_HEADERS = {};

  /** Keeps a record, with its key and headers, within Kafka's default limit of 1 MB. */
  public static final int LONGEST_VALUE = 900_000;

  private static final int LONGEST_KEY = 10_000;

  public static OutputRecord of(Topic topic, byte @Nullable [] key, byte[] value, long timestamp) {
    return new OutputRecord(topic, key, value, timestamp, NO_HEADERS);
  }

  public static OutputRecord tombstone(Topic topic, String id, long epoch, long timestamp) {
    String[] headers = {Stamped.HEADER, Long.toString(epoch)};
    return new OutputRecord(topic, id.getBytes(UTF_8), null, timestamp, headers);
  }

  public static OutputRecord rejected(RawRecord.Data record, String reason) {
    List<String> headers = new ArrayList<>(List.of("reason", reason));
    headers.addAll(List.of("partition", Integer.toString(record.partition())));
    headers.addAll(List.of("offset", Long.toString(record.offset())));
    byte[] key = atMost(LONGEST_KEY, record.key());
    byte[] value = atMost(LONGEST_VALUE, record.value());
    if (key != record.key() || value != record.value()) {
      headers.addAll(List.of("truncated", "true"));
    }
    return new OutputRecord(
        Topic.REJECTED, key, value, System.currentTimeMillis(), headers.toArray(String[]::new));
  }

  private static byte @Nullable [] atMost(int length, byte @Nullable [] bytes) {
    return bytes != null && bytes.length > length ? Arrays.copyOf(bytes, length) : bytes;
  }
}
