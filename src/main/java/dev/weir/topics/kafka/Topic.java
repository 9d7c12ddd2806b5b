package dev.weir.topics.kafka;

import dev.weir.model.Labels;
import dev.weir.topics.Connection;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** The topics, and the settings that they are created with. */
public enum Topic {
  TOPOLOGY,
  ALLOCATIONS,
  LINKS,
  EPOCHS,
  REJECTED,
  GROUPS;

  private static final String SEGMENT_BYTES = Integer.toString(64 << 20);

  /** Returns the topic's name. */
  public String in(Connection connection) {
    return connection.topicPrefix() + "." + Labels.of(this);
  }

  boolean isCompacted() {
    return this != EPOCHS && this != REJECTED;
  }

  NewTopic describe(Connection connection, int partitions) {
    int count = this == TOPOLOGY || this == ALLOCATIONS ? partitions : 1;
    return new NewTopic(in(connection), Optional.of(count), Optional.empty()).configs(settings());
  }

  private Map<String, String> settings() {
    if (isCompacted()) {
      return Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_COMPACT,
          // The open segment is never compacted, and each new reader must get through it.
          TopicConfig.SEGMENT_BYTES_CONFIG,
          SEGMENT_BYTES,
          // A reader that is less far behind than this sees every epoch.
          TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG,
          millis(Duration.ofMinutes(1)),
          // A job that resumes from an older savepoint would miss removals.
          TopicConfig.DELETE_RETENTION_MS_CONFIG,
          millis(Duration.ofDays(30)));
    }
    return Map.of(
        TopicConfig.CLEANUP_POLICY_CONFIG,
        TopicConfig.CLEANUP_POLICY_DELETE,
        TopicConfig.SEGMENT_BYTES_CONFIG,
        SEGMENT_BYTES,
        TopicConfig.RETENTION_BYTES_CONFIG,
        Integer.toString(256 << 20),
        // The last epoch must outlast any time without updates.
        TopicConfig.RETENTION_MS_CONFIG,
        this == EPOCHS ? "-1" : millis(Duration.ofDays(7)));
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
