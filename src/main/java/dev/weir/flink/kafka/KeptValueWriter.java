package dev.weir.flink.kafka;

import dev.weir.flink.message.TopologyInput;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.KeptValue;
import dev.weir.topics.kafka.KeptValues;
import dev.weir.topics.kafka.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Saves the values that keys keep after a rejection. Like the heartbeat, it has a thread of its own
 * and never fails the job, whose rights may not reach to its topic.
 */
final class KeptValueWriter implements TopologyInput.Keeper {
  private static final Logger LOG = LoggerFactory.getLogger(KeptValueWriter.class);
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** A broker logs every refusal. */
  private static final Duration ASK_AGAIN = Duration.ofMinutes(1);

  private static final Duration FAREWELL = Duration.ofSeconds(2);

  private final Connection connection;
  private final String topic;

  /** Only the last value of each key and partition waits, which bounds memory in a flood. */
  private final Map<String, KeptValue> waiting = new ConcurrentHashMap<>();

  private final Thread thread = new Thread(this::run, "weir-kept-values");
  private volatile boolean closed;

  KeptValueWriter(Connection connection) {
    this.connection = connection;
    topic = KeptValues.topic(connection);
    thread.setDaemon(true);
  }

  @Override
  public void save(KeptValue value) {
    waiting.put(value.slot(), value);
    if (thread.getState() == Thread.State.NEW) {
      thread.start();
    }
    LockSupport.unpark(thread);
  }

  private void run() {
    while (!closed) {
      try {
        Topics.createCompacted(connection, topic);
        write();
      } catch (ExecutionException | KafkaException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        LOG.warn(
            "The job cannot save the last good value of a rejected key in {}: {}",
            topic,
            cause.toString());
        pause(cause instanceof AuthorizationException ? ASK_AGAIN : RETRY);
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  private void write() throws ExecutionException, InterruptedException {
    KafkaProducer<byte[], byte[]> producer = Clients.producer(connection);
    try {
      while (!closed || !waiting.isEmpty()) {
        List<KeptValue> values = List.copyOf(waiting.values());
        for (Future<?> sent :
            values.stream().map(value -> producer.send(value.record(topic))).toList()) {
          sent.get();
        }
        values.forEach(value -> waiting.remove(value.slot(), value));
        if (waiting.isEmpty() && !closed) {
          LockSupport.park();
        }
      }
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  private void pause(Duration time) {
    long until = System.nanoTime() + time.toNanos();
    while (!closed && System.nanoTime() - until < 0) {
      LockSupport.parkNanos(until - System.nanoTime());
    }
  }

  /** Waits a moment for what is still to be written. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(FAREWELL.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      thread.interrupt();
    }
  }
}
