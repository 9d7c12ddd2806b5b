package dev.weir.web.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.GroupStatus;
import dev.weir.model.LinkStatus;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps each link's and group's status, and tallies new epochs and rejections. It throws Kafka's
 * exceptions.
 */
final class OutputTail implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OutputTail.class);

  private final Connection connection;
  private final Tallies tallies;
  private final Cursor cursor;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<String, Stamped<LinkStatus>> links = new ConcurrentHashMap<>();
  private final Map<String, Stamped<GroupStatus>> groups = new ConcurrentHashMap<>();
  private int linkPartitions;
  private boolean lacksGroups;
  private boolean missesGroups;

  OutputTail(Connection connection, Tallies tallies) {
    this.connection = connection;
    this.tallies = tallies;
    cursor = new Cursor(connection);
    consumer = cursor.consumer();
  }

  /** Reads the links and groups so far, and fixes where the tallies begin. */
  void load() {
    Map<TopicPartition, Long> starts = new HashMap<>(cursor.endOffsets(Topic.EPOCHS));
    try {
      if (exists(Topic.REJECTED)) {
        starts.putAll(cursor.endOffsets(Topic.REJECTED));
      }
    } catch (TopicAuthorizationException e) {
      warn(e);
    }
    try {
      lacksGroups = !exists(Topic.GROUPS);
      if (!lacksGroups) {
        Map<TopicPartition, Long> ends = cursor.endOffsets(Topic.GROUPS);
        cursor.scan(Topic.GROUPS, 0, this::take);
        starts.putAll(ends);
      }
    } catch (TopicAuthorizationException e) {
      warn(e);
    }
    Map<TopicPartition, Long> linkEnds = cursor.endOffsets(Topic.LINKS);
    linkPartitions = linkEnds.size();
    cursor.scan(Topic.LINKS, 0, this::take);
    starts.putAll(linkEnds);
    consumer.assign(starts.keySet());
    starts.forEach(consumer::seek);
  }

  private boolean exists(Topic topic) {
    return !consumer.partitionsFor(topic.in(connection)).isEmpty();
  }

  private static void warn(TopicAuthorizationException refusal) {
    LOG.warn("The metrics leave out a topic: {}", refusal.getMessage());
  }

  /**
   * Takes what has arrived. Returns false if the links have new partitions or the groups a new
   * topic, which it would miss.
   */
  boolean poll() {
    try {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ZERO);
      for (; !records.isEmpty(); records = consumer.poll(Duration.ZERO)) {
        records.forEach(this::take);
      }
    } catch (TopicAuthorizationException e) {
      List<TopicPartition> rest = new ArrayList<>(consumer.assignment());
      Set<String> optional = Set.of(Topic.REJECTED.in(connection), Topic.GROUPS.in(connection));
      if (!optional.containsAll(e.unauthorizedTopics())
          || !rest.removeIf(partition -> e.unauthorizedTopics().contains(partition.topic()))) {
        throw e;
      }
      warn(e);
      consumer.assign(rest);
    }
    return !(missesGroups && exists(Topic.GROUPS))
        && consumer.partitionsFor(Topic.LINKS.in(connection)).size() == linkPartitions;
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    try {
      if (record.topic().equals(Topic.LINKS.in(connection))) {
        keepLatest(links, record, Stamped.of(record, Encoding::link));
      } else if (record.topic().equals(Topic.GROUPS.in(connection))) {
        keepLatest(groups, record, Stamped.of(record, Encoding::group));
      } else if (record.topic().equals(Topic.EPOCHS.in(connection))) {
        tallies.add(Encoding.epoch(record.value()));
        missesGroups = lacksGroups && record.headers().lastHeader(Checksum.GROUPS_HEADER) != null;
      } else {
        tallies.addRejection();
      }
    } catch (RuntimeException e) {
      // Avro's decoder has many ways to fail on arbitrary bytes. The status command warns of them.
      LOG.debug("A record of {} is not from Weir", record.topic(), e);
    }
  }

  private static <T> void keepLatest(
      Map<String, Stamped<T>> table, ConsumerRecord<byte[], byte[]> record, Stamped<T> value) {
    table.merge(
        new String(record.key(), UTF_8),
        value,
        (old, now) -> now.epoch() >= old.epoch() ? now : old);
  }

  /** Returns the links as they stand. Any thread may ask. */
  List<LinkStatus> links() {
    return links.values().stream().map(Stamped::value).filter(Objects::nonNull).toList();
  }

  /** Likewise the groups. */
  List<GroupStatus> groups() {
    return groups.values().stream().map(Stamped::value).filter(Objects::nonNull).toList();
  }

  @Override
  public void close() {
    cursor.close();
  }
}
