package dev.weir.topics.kafka;

import static java.util.Objects.requireNonNull;

import dev.weir.topics.Connection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** A consumer that reads parts of Weir's topics, once or as they grow. */
public final class Cursor implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Connection connection;
  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Makes a cursor that sees only committed records. */
  public Cursor(Connection connection) {
    this(connection, Map.of());
  }

  /** Makes a cursor with some consumer properties fixed. */
  public Cursor(Connection connection, Map<String, String> fixed) {
    Properties properties = Clients.consuming(connection);
    // A new fetch waits for the last one, which the broker holds this long when it has nothing.
    properties.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100");
    properties.putAll(fixed);
    this.connection = connection;
    this.consumer = Clients.consumer(properties);
  }

  public KafkaConsumer<byte[], byte[]> consumer() {
    return consumer;
  }

  /** Returns the partitions of a topic. One that was just created may take a moment to show. */
  public List<TopicPartition> partitions(Topic topic) {
    String name = topic.in(connection);
    long began = System.nanoTime();
    int count = consumer.partitionsFor(name, PATIENCE).size();
    while (count == 0) {
      checkPatience(began);
      LockSupport.parkNanos(POLL.toNanos());
      count = consumer.partitionsFor(name, PATIENCE).size();
    }
    return IntStream.range(0, count).mapToObj(index -> new TopicPartition(name, index)).toList();
  }

  /**
   * Returns, for each partition, the offset after its last record. The end offset would not do,
   * since it also counts the markers of transactions, which no reader is given.
   */
  public long[] ends(Topic topic) {
    return partitions(topic).stream()
        .mapToLong(partition -> last(partition).map(record -> record.offset() + 1).orElse(0L))
        .toArray();
  }

  /** Returns where this cursor's reading of each partition would stop now. */
  public Map<TopicPartition, Long> endOffsets(Topic topic) {
    return consumer.endOffsets(partitions(topic), PATIENCE);
  }

  /** Returns the last record of a partition. */
  public Optional<ConsumerRecord<byte[], byte[]>> last(TopicPartition partition) {
    return last(partition, record -> true);
  }

  /** Returns the last record of a partition that passes a test. */
  public Optional<ConsumerRecord<byte[], byte[]>> last(
      TopicPartition partition, Predicate<ConsumerRecord<byte[], byte[]>> test) {
    Set<TopicPartition> one = Set.of(partition);
    long first = requireNonNull(consumer.beginningOffsets(one, PATIENCE).get(partition));
    long from = requireNonNull(consumer.endOffsets(one, PATIENCE).get(partition));
    AtomicReference<ConsumerRecord<byte[], byte[]>> last = new AtomicReference<>();
    for (long step = 4; from > first && last.get() == null; step *= 16) {
      from = Math.max(first, from - step);
      scan(Map.of(partition, from), record -> last.set(test.test(record) ? record : last.get()));
    }
    return Optional.ofNullable(last.get());
  }

  /** Reads what a topic holds now, from its first record with this timestamp or a later one. */
  public void scan(Topic topic, long since, Consumer<ConsumerRecord<byte[], byte[]>> each) {
    scan(
        since == 0
            ? consumer.beginningOffsets(partitions(topic), PATIENCE)
            : offsetsAt(topic, since),
        each);
  }

  private Map<TopicPartition, Long> offsetsAt(Topic topic, long since) {
    Map<TopicPartition, Long> times = new HashMap<>();
    partitions(topic).forEach(partition -> times.put(partition, since));
    Map<TopicPartition, Long> starts = new HashMap<>();
    consumer
        .offsetsForTimes(times, PATIENCE)
        .forEach(
            (partition, found) -> {
              if (found != null) {
                starts.put(partition, found.offset());
              }
            });
    return starts;
  }

  /** Reads what some partitions hold now, from these offsets. */
  public void scan(
      Map<TopicPartition, Long> starts, Consumer<ConsumerRecord<byte[], byte[]>> each) {
    Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(starts.keySet(), PATIENCE));
    consumer.assign(starts.keySet());
    starts.forEach(consumer::seek);
    long heard = System.nanoTime();
    while (true) {
      ends.entrySet().removeIf(end -> consumer.position(end.getKey(), PATIENCE) >= end.getValue());
      if (ends.isEmpty()) {
        return;
      }
      ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
      records.forEach(each);
      heard = records.nextOffsets().isEmpty() ? heard : System.nanoTime();
      checkPatience(heard);
    }
  }

  private static void checkPatience(long since) {
    if (System.nanoTime() - since > PATIENCE.toNanos()) {
      throw new org.apache.kafka.common.errors.TimeoutException("the broker does not answer");
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
