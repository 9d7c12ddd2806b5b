package dev.weir.web.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.model.LinkStatus;
import dev.weir.topics.Connection;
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
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps each link's status, and tallies new epochs and rejections. It throws Kafka's exceptions.
 */
final class OutputTail implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OutputTail.class);

  private final Connection connection;
  private final Tallies tallies;
  private final Cursor cursor;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<String, Stamped<LinkStatus>> links = new ConcurrentHashMap<>();
  private int linkPartitions;

  OutputTail(Connection connection, Tallies tallies) {
    this.connection = connection;
    this.tallies = tallies;
    cursor = new Cursor(connection);
    consumer = cursor.consumer();
  }

  /** Reads the links so far, and fixes where the tallies begin. */
  void load() {
    Map<TopicPartition, Long> starts = new HashMap<>(cursor.endOffsets(Topic.EPOCHS));
    try {
      if (!consumer.partitionsFor(Topic.REJECTED.in(connection)).isEmpty()) {
        starts.putAll(cursor.endOffsets(Topic.REJECTED));
      }
    } catch (TopicAuthorizationException e) {
      LOG.warn("Rejections are not counted: {}", e.getMessage());
    }
    Map<TopicPartition, Long> linkEnds = cursor.endOffsets(Topic.LINKS);
    linkPartitions = linkEnds.size();
    cursor.scan(Topic.LINKS, 0, this::take);
    starts.putAll(linkEnds);
    consumer.assign(starts.keySet());
    starts.forEach(consumer::seek);
  }

  /**
   * Takes what has arrived. Returns false if the links have new partitions, which it would miss.
   */
  boolean poll() {
    try {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ZERO);
      for (; !records.isEmpty(); records = consumer.poll(Duration.ZERO)) {
        records.forEach(this::take);
      }
    } catch (TopicAuthorizationException e) {
      List<TopicPartition> rest = new ArrayList<>(consumer.assignment());
      String optional = Topic.REJECTED.in(connection);
      if (!rest.removeIf(partition -> partition.topic().equals(optional))) {
        throw e;
      }
      LOG.warn("Rejections are not counted: {}", e.getMessage());
      consumer.assign(rest);
    }
    return consumer.partitionsFor(Topic.LINKS.in(connection)).size() == linkPartitions;
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    try {
      if (record.topic().equals(Topic.LINKS.in(connection))) {
        links.merge(
            new String(record.key(), UTF_8),
            Stamped.of(record, Encoding::link),
            (old, now) -> now.epoch() >= old.epoch() ? now : old);
      } else if (record.topic().equals(Topic.EPOCHS.in(connection))) {
        tallies.add(Encoding.epoch(record.value()));
      } else {
        tallies.addRejection();
      }
    } catch (RuntimeException e) {
      // Avro's decoder has many ways to fail on arbitrary bytes. The status command warns of them.
      LOG.debug("A record of {} is not from Weir", record.topic(), e);
    }
  }

  /** Returns the links as they stand. Any thread may ask. */
  List<LinkStatus> links() {
    return links.values().stream().map(Stamped::value).filter(Objects::nonNull).toList();
  }

  @Override
  public void close() {
    cursor.close();
  }
}
