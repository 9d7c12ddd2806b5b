package dev.weir.topics.live;

import static java.util.Objects.requireNonNull;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/**
 * One consumer for several topics, with a queue for each partition. A partition is paused while its
 * queue has records, so what is not wanted yet stays in Kafka and not on the heap. It finds topics
 * and partitions that appear later.
 */
public final class Feed implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  /** A broker logs every refusal. */
  private static final Duration ASK_AGAIN = Duration.ofMinutes(1);

  private final Connection connection;
  private final Cursor cursor;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<Subscription> subscriptions = new ArrayList<>();
  private final Map<TopicPartition, Lane> lanes = new HashMap<>();
  private long lookAt = System.nanoTime();

  /** A partition, and how far it has been read. */
  private static final class Lane {
    private final TopicPartition partition;
    private final Deque<ConsumerRecord<byte[], byte[]>> queue = new ArrayDeque<>();
    private final long first;
    private final long endAtStart;
    private long from;
    private long fetched;

    Lane(TopicPartition partition, long first, long endAtStart) {
      this.partition = partition;
      this.first = first;
      this.endAtStart = endAtStart;
    }

    long next() {
      return queue.isEmpty() ? fetched : queue.getFirst().offset();
    }
  }

  /** What the feed has of one topic. */
  final class Subscription {
    private final String topic;
    private final boolean needed;
    private final long tail;
    private final List<Lane> partitions = new ArrayList<>();
    private long askAt = System.nanoTime();
    private boolean looked;

    private Subscription(String topic, boolean needed, long tail) {
      this.topic = topic;
      this.needed = needed;
      this.tail = tail;
    }

    /** Offers each partition's records in order until one is declined, and counts those taken. */
    int drain(Predicate<ConsumerRecord<byte[], byte[]>> taker) {
      int taken = 0;
      for (Lane lane : partitions) {
        while (!lane.queue.isEmpty() && taker.test(lane.queue.getFirst())) {
          lane.queue.removeFirst();
          taken++;
        }
      }
      return taken;
    }

    /** Returns the offset of the first record of a partition that has not been taken. */
    long next(int partition) {
      return partition < partitions.size() ? partitions.get(partition).next() : 0;
    }

    int partitionCount() {
      return partitions.size();
    }

    /** Tells whether a record was written after the feed had found its partition. */
    boolean isNew(ConsumerRecord<?, ?> record) {
      return record.offset() >= partitions.get(record.partition()).endAtStart;
    }

    /** Tells whether all records that were there at the start have been taken. */
    boolean isCaughtUp() {
      return looked
          && !(needed && partitions.isEmpty())
          && partitions.stream().allMatch(lane -> lane.next() >= lane.endAtStart);
    }

    /** Tells whether the oldest records have been deleted. */
    boolean isTrimmed() {
      return partitions.stream().anyMatch(lane -> lane.first > 0);
    }

    /** Starts again from further back, and tells whether there is anything there. */
    boolean reachBack() {
      List<Lane> longer = partitions.stream().filter(lane -> lane.from > lane.first).toList();
      longer.forEach(lane -> seek(lane, 16 * (lane.endAtStart - lane.from)));
      return !longer.isEmpty();
    }
  }

  /** Makes a feed with no topics. */
  public static Feed connect(Connection connection) throws IOException {
    try {
      return new Feed(connection);
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  private Feed(Connection connection) {
    this.connection = connection;
    // A position that has gone must fail, so that the reader starts again and misses nothing.
    cursor =
        new Cursor(
            connection,
            Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "none",
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                "2000",
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed"));
    consumer = cursor.consumer();
  }

  /** Adds a topic that the reader cannot do without, from so many records before its end. */
  Subscription need(String topic, long tail) {
    subscriptions.add(new Subscription(topic, true, tail));
    return subscriptions.get(subscriptions.size() - 1);
  }

  /** Adds a topic that stays empty for as long as it is absent or may not be read. */
  Subscription want(String topic, long tail) {
    subscriptions.add(new Subscription(topic, false, tail));
    return subscriptions.get(subscriptions.size() - 1);
  }

  /** Fixes where the topics start. If that fails, the feed is closed. */
  public void open() throws IOException {
    try {
      look(PATIENCE);
    } catch (KafkaException e) {
      close();
      throw Clients.failure(connection, e);
    }
  }

  /**
   * Fetches more for the partitions whose queues are empty. Returns false if a topic was made anew,
   * or lost records before they were read. All topics then start again.
   */
  public boolean poll(Duration timeout) {
    try {
      if (System.nanoTime() - lookAt > 0 && !lookBriefly()) {
        rewind();
        return false;
      }
      fetch(timeout);
    } catch (InvalidOffsetException e) {
      rewind();
      return false;
    } catch (TopicAuthorizationException e) {
      subscriptions.stream()
          .filter(one -> e.unauthorizedTopics().contains(one.topic))
          .forEach(one -> refused(one, e));
    }
    return true;
  }

  private void fetch(Duration timeout) {
    if (lanes.isEmpty()) {
      LockSupport.parkNanos(timeout.toNanos());
      return;
    }
    for (Lane lane : lanes.values()) {
      if (lane.queue.isEmpty()) {
        consumer.resume(List.of(lane.partition));
      } else {
        consumer.pause(List.of(lane.partition));
      }
    }
    ConsumerRecords<byte[], byte[]> polled = consumer.poll(timeout);
    polled
        .nextOffsets()
        .forEach(
            (partition, next) -> {
              Lane lane = requireNonNull(lanes.get(partition));
              lane.queue.addAll(polled.records(partition));
              lane.fetched = next.offset();
            });
  }

  private boolean lookBriefly() {
    try {
      return look(LOOK_EVERY);
    } catch (TimeoutException e) {
      // The broker is away, and a reader waits for it.
      lookAt = System.nanoTime() + LOOK_EVERY.toNanos();
      return true;
    }
  }

  /** Adds new partitions, and tells whether all the known ones are still there. */
  private boolean look(Duration patience) {
    for (Subscription one : subscriptions) {
      if (System.nanoTime() - one.askAt < 0) {
        continue;
      }
      try {
        int count = consumer.partitionsFor(one.topic, patience).size();
        if (count < one.partitions.size()) {
          return false;
        }
        if (count > one.partitions.size()) {
          grow(one, count, patience);
        }
      } catch (TopicAuthorizationException e) {
        refused(one, e);
      }
      one.looked = true;
    }
    lookAt = System.nanoTime() + LOOK_EVERY.toNanos();
    return true;
  }

  private void grow(Subscription one, int count, Duration patience) {
    List<TopicPartition> added =
        IntStream.range(one.partitions.size(), count)
            .mapToObj(index -> new TopicPartition(one.topic, index))
            .toList();
    Map<TopicPartition, Long> firsts = consumer.beginningOffsets(added, patience);
    Map<TopicPartition, Long> ends = consumer.endOffsets(added, patience);
    List<Lane> made =
        added.stream()
            .map(each -> new Lane(each, firsts.getOrDefault(each, 0L), ends.getOrDefault(each, 0L)))
            .toList();
    one.partitions.addAll(made);
    made.forEach(lane -> lanes.put(lane.partition, lane));
    consumer.assign(lanes.keySet());
    made.forEach(lane -> seek(lane, one.tail));
  }

  private void seek(Lane lane, long beforeEnd) {
    lane.from = Math.max(lane.first, lane.endAtStart - beforeEnd);
    lane.fetched = lane.from;
    lane.queue.clear();
    consumer.seek(lane.partition, lane.from);
  }

  private void refused(Subscription one, TopicAuthorizationException refusal) {
    if (one.needed) {
      throw refusal;
    }
    one.askAt = System.nanoTime() + ASK_AGAIN.toNanos();
    one.partitions.forEach(lane -> lanes.remove(lane.partition));
    one.partitions.clear();
    consumer.assign(lanes.keySet());
  }

  /** Makes all topics start again. */
  void rewind() {
    for (Subscription one : subscriptions) {
      one.partitions.clear();
      one.looked = System.nanoTime() - one.askAt < 0;
    }
    lanes.clear();
    consumer.assign(List.of());
    lookAt = System.nanoTime();
  }

  @Override
  public void close() {
    cursor.close();
  }
}
