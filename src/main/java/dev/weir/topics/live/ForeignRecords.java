package dev.weir.topics.live;

import dev.weir.model.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Passes over records that Weir did not write, and warns of the first, the tenth and so on. */
public final class ForeignRecords {
  private final Consumer<String> warnings;
  private final Map<String, Long> counts = new HashMap<>();

  public ForeignRecords(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Decodes a record, or returns null. */
  public <T> @Nullable T decode(
      ConsumerRecord<byte[], byte[]> record, Function<ConsumerRecord<byte[], byte[]>, T> decoder) {
    try {
      return decoder.apply(record);
    } catch (RuntimeException e) {
      // Avro's decoder has many ways to fail on arbitrary bytes.
      long count = counts.merge(record.topic(), 1L, Long::sum);
      if (Long.toString(count).matches("10*")) {
        warnings.accept(
            "%s, partition %d, offset %d, is not from Weir and is passed over%s"
                .formatted(
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    count == 1 ? "" : "; that makes " + Text.count(count, "record")));
      }
      return null;
    }
  }
}
