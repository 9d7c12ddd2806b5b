package dev.weir.topics;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.LinkStatus;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Follows a job's outputs, and returns only whole epochs, from the latest one on. Their rates are
 * within capacity together, which a mix of two epochs need not be. For one thread.
 */
public final class EpochReader implements AutoCloseable {
  /** An epoch whose records stop coming for this long is passed over, once there is a later one. */
  private static final Duration LOST_AFTER = Duration.ofSeconds(1);

  private static final Duration POLL = Duration.ofMillis(200);

  private final Connection connection;
  private final Cursor cursor;
  private final String allocationsTopic;
  private final String linksTopic;
  private final Replica<Allocation> sources = new Replica<>(Encoding::allocation);
  private final Replica<LinkStatus> links = new Replica<>(Encoding::link);
  private final Deque<Epoch> waiting = new ArrayDeque<>();
  private long quietNanos;
  private long records;

  EpochReader(Connection connection) {
    this.connection = connection;
    allocationsTopic = Topic.ALLOCATIONS.in(connection);
    linksTopic = Topic.LINKS.in(connection);
    cursor = new Cursor(connection);
    try {
      TopicPartition epochs = cursor.partitions(Topic.EPOCHS).get(0);
      Optional<ConsumerRecord<byte[], byte[]>> last = cursor.last(epochs);
      List<TopicPartition> all = new ArrayList<>(List.of(epochs));
      all.addAll(cursor.partitions(Topic.ALLOCATIONS));
      all.addAll(cursor.partitions(Topic.LINKS));
      cursor.consumer().assign(all);
      cursor.consumer().seekToBeginning(all);
      last.ifPresent(
          record -> {
            take(record);
            cursor.consumer().seek(epochs, record.offset() + 1);
          });
    } catch (RuntimeException e) {
      cursor.close();
      throw e;
    }
  }

  /** Returns the next whole epoch, or nothing if there is none within the time. */
  public Optional<Snapshot> next(Duration timeout) throws IOException {
    long began = System.nanoTime();
    try {
      Optional<Snapshot> whole = whole();
      Duration left = timeout;
      while (whole.isEmpty() && !left.isNegative()) {
        poll(left.compareTo(POLL) < 0 ? left : POLL);
        whole = whole();
        left = timeout.minusNanos(System.nanoTime() - began);
      }
      return whole;
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /** Returns how many records it has read, as a sign of life. */
  long records() {
    return records;
  }

  private void poll(Duration timeout) {
    long began = System.nanoTime();
    ConsumerRecords<byte[], byte[]> polled = cursor.consumer().poll(timeout);
    quietNanos += System.nanoTime() - began;
    polled.forEach(this::take);
    if (waiting.size() > 1 && quietNanos > LOST_AFTER.toNanos()) {
      // A failure lost some of its records, or compaction has replaced them.
      Epoch latest = waiting.getLast();
      waiting.clear();
      waiting.add(latest);
      advance();
    }
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    records++;
    try {
      if (record.topic().equals(allocationsTopic)) {
        quietNanos = sources.add(record) ? 0 : quietNanos;
      } else if (record.topic().equals(linksTopic)) {
        quietNanos = links.add(record) ? 0 : quietNanos;
      } else if (record.value() != null) {
        waiting.add(Encoding.epoch(record.value()));
        if (waiting.size() == 1) {
          advance();
        }
      }
    } catch (IllegalArgumentException e) {
      throw new KafkaException(
          "%s, partition %d, offset %d, is not from Weir: %s"
              .formatted(record.topic(), record.partition(), record.offset(), e.getMessage()));
    }
  }

  private void advance() {
    quietNanos = 0;
    sources.advanceTo(waiting.getFirst().getEpoch());
    links.advanceTo(waiting.getFirst().getEpoch());
  }

  private Optional<Snapshot> whole() {
    if (waiting.isEmpty()) {
      return Optional.empty();
    }
    Epoch epoch = waiting.getFirst();
    sources.advanceTo(epoch.getEpoch());
    links.advanceTo(epoch.getEpoch());
    if (!epoch.getChecksum().equals(Checksum.text(sources.checksum() + links.checksum()))) {
      return Optional.empty();
    }
    waiting.removeFirst();
    quietNanos = 0;
    return Optional.of(
        new Snapshot(epoch, sources.values(), links.values(), sources.show(), links.show()));
  }

  @Override
  public void close() {
    cursor.close();
  }
}
