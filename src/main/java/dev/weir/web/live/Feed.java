package dev.weir.web.live;

import static java.util.Objects.requireNonNull;

import dev.weir.avro.Epoch;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * One consumer for all five topics, with a queue for each partition. A partition is paused while
 * its queue has records, so what is not wanted yet stays in Kafka and not on the heap.
 */
final class Feed implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(4);

  private final Cursor cursor;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<Topic, List<TopicPartition>> partitions = new EnumMap<>(Topic.class);
  private final Map<TopicPartition, Deque<ConsumerRecord<byte[], byte[]>>> queues = new HashMap<>();

  /** Reads the compacted topics from their start, and so many last records of the two others. */
  Feed(Connection connection, int recent) {
    // A position that has gone must fail, so that the reader starts again and misses nothing.
    cursor = new Cursor(connection, Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none"));
    consumer = cursor.consumer();
    try {
      for (Topic topic : Topic.values()) {
        List<TopicPartition> found = cursor.partitions(topic);
        partitions.put(topic, found);
        found.forEach(partition -> queues.put(partition, new ArrayDeque<>()));
      }
      consumer.assign(queues.keySet());
      consumer.seekToBeginning(queues.keySet());
      seekNearEnd(Topic.EPOCHS, recent);
      seekNearEnd(Topic.REJECTED, recent);
    } catch (RuntimeException e) {
      cursor.close();
      throw e;
    }
  }

  private void seekNearEnd(Topic topic, int recent) {
    Map<TopicPartition, Long> firsts = consumer.beginningOffsets(of(topic), PATIENCE);
    consumer
        .endOffsets(of(topic), PATIENCE)
        .forEach(
            (partition, end) ->
                consumer.seek(
                    partition, Math.max(firsts.getOrDefault(partition, 0L), end - recent)));
  }

  /** Fetches more for the partitions whose queues are empty. */
  void poll(Duration timeout) {
    queues.forEach(
        (partition, queue) -> {
          if (queue.isEmpty()) {
            consumer.resume(List.of(partition));
          } else {
            consumer.pause(List.of(partition));
          }
        });
    ConsumerRecords<byte[], byte[]> polled = consumer.poll(timeout);
    polled.partitions().forEach(partition -> queue(partition).addAll(polled.records(partition)));
  }

  /** Offers each partition's records in order until one is declined, and counts those taken. */
  int drain(Topic topic, Predicate<ConsumerRecord<byte[], byte[]>> taker) {
    int taken = 0;
    for (TopicPartition partition : of(topic)) {
      Deque<ConsumerRecord<byte[], byte[]>> queue = queue(partition);
      while (!queue.isEmpty() && taker.test(queue.getFirst())) {
        queue.removeFirst();
        taken++;
      }
    }
    return taken;
  }

  /** Tells whether all records of the topology that an epoch covers have been taken. */
  boolean hasDrained(Epoch epoch) {
    for (TopicPartition partition : of(Topic.TOPOLOGY)) {
      ConsumerRecord<byte[], byte[]> head = queue(partition).peekFirst();
      long next = head != null ? head.offset() : consumer.position(partition, PATIENCE);
      if (next < Coverage.offset(epoch, partition.partition())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Asks the broker how many updates come after an epoch. End offsets also count the markers of
   * transactions, so a partition counts only once a record has shown that it has an update.
   */
  long updatesAfter(Epoch epoch) {
    long count = 0;
    for (var end : consumer.endOffsets(of(Topic.TOPOLOGY), PATIENCE).entrySet()) {
      if (!queue(end.getKey()).isEmpty()) {
        count += Math.max(0, end.getValue() - Coverage.offset(epoch, end.getKey().partition()));
      }
    }
    return count;
  }

  /** Asks the broker whether nothing was ever written to a topic. */
  boolean isEmpty(Topic topic) {
    return consumer.endOffsets(of(topic), PATIENCE).values().stream().allMatch(end -> end == 0);
  }

  /** Asks the broker whether a topic has gained partitions, or was made anew, since the start. */
  boolean isOutdated() {
    for (var end : consumer.endOffsets(queues.keySet(), PATIENCE).entrySet()) {
      if (end.getValue() < consumer.position(end.getKey(), PATIENCE)) {
        return true;
      }
    }
    return partitions.values().stream()
        .anyMatch(
            known -> consumer.partitionsFor(known.get(0).topic(), PATIENCE).size() != known.size());
  }

  private List<TopicPartition> of(Topic topic) {
    return requireNonNull(partitions.get(topic));
  }

  private Deque<ConsumerRecord<byte[], byte[]>> queue(TopicPartition partition) {
    return requireNonNull(queues.get(partition));
  }

  @Override
  public void close() {
    cursor.close();
  }
}
