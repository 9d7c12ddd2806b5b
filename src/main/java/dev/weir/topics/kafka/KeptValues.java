package dev.weir.topics.kafka;

import dev.weir.topics.Connection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link KeptValue} of a rejected record, for one pass over the topology. It reads their
 * topic once, when it is first asked. That is late enough, since a value is saved before compaction
 * can erase it, and the pass meets every value that has not been erased.
 */
public final class KeptValues {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Connection connection;
  private @Nullable Map<KeptValue.Place, KeptValue> values;

  public KeptValues(Connection connection) {
    this.connection = connection;
  }

  public static String topic(Connection connection) {
    return connection.topicPrefix() + ".kept";
  }

  /** Returns nothing if the key had no value, or this user may not read the topic. */
  public Optional<KeptValue> of(KeptValue.Place rejected) {
    if (values == null) {
      values = read();
    }
    return Optional.ofNullable(values.get(rejected));
  }

  private Map<KeptValue.Place, KeptValue> read() {
    Map<String, KeptValue> last = new HashMap<>();
    try (Cursor cursor = new Cursor(connection)) {
      if (!cursor.consumer().partitionsFor(topic(connection), PATIENCE).isEmpty()) {
        cursor.scan(
            cursor
                .consumer()
                .beginningOffsets(List.of(new TopicPartition(topic(connection), 0)), PATIENCE),
            record -> KeptValue.of(record).ifPresent(kept -> last.put(kept.slot(), kept)));
      }
    } catch (AuthorizationException e) {
      return Map.of();
    }
    return last.values().stream().collect(Collectors.toMap(KeptValue::rejected, kept -> kept));
  }
}
