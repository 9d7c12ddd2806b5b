package dev.weir.topics.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Optional;
import java.util.TreeSet;

/** Finds the keys that stand in two partitions of a topic. */
final class SplitKeys {
  private SplitKeys() {}

  /** Reads the topic if it has several partitions, and returns a warning if it has such keys. */
  static Optional<Health> in(Topic topic, Connection connection, Cursor cursor) {
    if (cursor.partitions(topic).size() == 1) {
      return Optional.empty();
    }
    Object2IntOpenHashMap<String> partitions = new Object2IntOpenHashMap<>();
    TreeSet<String> split = new TreeSet<>();
    cursor.scan(
        topic,
        0,
        record -> {
          if (record.key() != null) {
            String key = new String(record.key(), UTF_8);
            if (partitions.getOrDefault(key, record.partition()) != record.partition()) {
              split.add(key);
            }
            partitions.put(key, record.partition());
          }
        });
    if (split.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Health.of(
            Health.State.LIVE,
            "%s has %s in two partitions, such as %s. %s",
            topic.in(connection),
            Text.count(split.size(), "key"),
            Text.quote(split.first()),
            topic == Topic.TOPOLOGY
                ? "The later timestamp counts; give all writers the same partitioner."
                : "Readers must keep each key's highest epoch."));
  }
}
