package dev.weir.flink.kafka;

import dev.weir.flink.message.TopologyInput;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.TopologyLog;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Watches, in a thread of its own, for two things that a job's source and sinks do not see: a
 * topology topic that was made again, and late records of an earlier run. Nothing fences a
 * TaskManager that writes without transactions, and compaction would keep its record over the right
 * one, so the job writes such keys again.
 */
final class TopicWatch implements TopologyInput.Session {
  private static final Duration PERIOD = Duration.ofSeconds(2);

  private final Connection connection;
  private final TopologyInput.Backlog backlog;
  private final String topicId;
  private final Map<TopicPartition, Long> next;
  private final Queue<EarlierOutputs.Output> late = new ConcurrentLinkedQueue<>();
  private final Thread thread = new Thread(this::run, "weir-topic-watch");
  private volatile boolean replaced;
  private volatile boolean closed;

  /**
   * Starts to watch.
   *
   * @param outputEnds where late records would start; empty if there can be none
   */
  TopicWatch(
      Connection connection,
      TopologyInput.Backlog backlog,
      String topicId,
      Map<TopicPartition, Long> outputEnds) {
    this.connection = connection;
    this.backlog = backlog;
    this.topicId = topicId;
    next = new HashMap<>(outputEnds);
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    while (!closed) {
      try {
        watch();
      } catch (IOException | KafkaException e) {
        // Kafka is away, which the source and the sinks report.
        LockSupport.parkNanos(closed ? 0 : PERIOD.toNanos());
      }
    }
  }

  private void watch() throws IOException {
    Admin admin = Clients.admin(connection);
    Map<String, String> patient = new HashMap<>(Clients.UNCOMMITTED);
    // A few large fetches cost less than one for each epoch.
    patient.put(ConsumerConfig.FETCH_MIN_BYTES_CONFIG, Integer.toString(1 << 20));
    patient.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "500");
    try (Cursor outputs = next.isEmpty() ? null : new Cursor(connection, patient)) {
      EarlierOutputs earlier = new EarlierOutputs(connection);
      while (!closed) {
        TopologyLog.id(admin, connection)
            .filter(id -> !id.equals(topicId))
            .ifPresent(id -> replaced = true);
        if (outputs == null) {
          LockSupport.parkNanos(PERIOD.toNanos());
        } else {
          follow(outputs, earlier);
        }
      }
    } finally {
      Thread.interrupted();
      admin.close(Duration.ZERO);
    }
  }

  private void follow(Cursor outputs, EarlierOutputs earlier) {
    KafkaConsumer<byte[], byte[]> consumer = outputs.consumer();
    if (consumer.assignment().isEmpty()) {
      consumer.assign(next.keySet());
      next.forEach(consumer::seek);
    }
    long until = System.nanoTime() + PERIOD.toNanos();
    while (System.nanoTime() - until < 0) {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(PERIOD);
      for (ConsumerRecord<byte[], byte[]> record : records) {
        earlier
            .parse(record)
            .filter(output -> output.epoch() <= backlog.lastEpoch())
            .ifPresent(late::add);
      }
      records.nextOffsets().forEach((partition, offset) -> next.put(partition, offset.offset()));
    }
  }

  @Override
  public TopologyInput.Backlog backlog() {
    return backlog;
  }

  @Override
  public String topicId() {
    return topicId;
  }

  @Override
  public void report(TopologyInput.Intake intake) {
    if (replaced) {
      throw LostTopologyException.outdatedState(
          Topic.TOPOLOGY.in(connection), "was deleted and made again");
    }
    for (var output = late.poll(); output != null; output = late.poll()) {
      intake.overwritten(output.key());
    }
  }

  /** Waits for the thread, whose classes Flink unloads with the job. */
  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    try {
      thread.join(PERIOD.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
