package dev.weir.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.live.Heartbeat;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes one key of the status topic every second. It has a thread and a producer of its own,
 * outside any transaction, and nothing that goes wrong here fails the job.
 */
final class StatusWriter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StatusWriter.class);

  /** A heartbeat that came much later than this would tell a lie. */
  private static final int PATIENCE_MILLIS = 4_000;

  /** A broker logs every refusal. */
  private static final Duration ASK_AGAIN = Duration.ofMinutes(1);

  private static final Duration FAREWELL = Duration.ofSeconds(1);

  private final Connection connection;
  private final String topic;
  private final String key;
  private final Values values;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "weir-heartbeat");
  private boolean warned;

  /** Gives the value of each record. */
  interface Values {
    byte @Nullable [] next(boolean last) throws IOException;
  }

  private StatusWriter(Connection connection, String key, Values values) {
    this.connection = connection;
    this.key = key;
    this.values = values;
    topic = Heartbeat.topic(connection);
  }

  static StatusWriter start(Connection connection, String key, Values values) {
    StatusWriter writer = new StatusWriter(connection, key, values);
    writer.thread.setDaemon(true);
    writer.thread.start();
    return writer;
  }

  private void run() {
    try {
      for (Duration pause = Duration.ZERO; !isClosedWithin(pause); ) {
        try {
          Topics.createCompacted(connection, topic);
          beat();
        } catch (ExecutionException | KafkaException | IOException e) {
          Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
          pause = cause instanceof AuthorizationException ? ASK_AGAIN : Heartbeat.INTERVAL;
          if (!warned) {
            LOG.warn("The job goes on without its heartbeat in {}: {}", topic, cause.toString());
          }
          warned = true;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isClosedWithin(Duration time) throws InterruptedException {
    return closed.await(time.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void beat() throws ExecutionException, InterruptedException, IOException {
    Properties properties = Clients.producing(connection);
    properties.setProperty(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "false");
    properties.setProperty(ProducerConfig.LINGER_MS_CONFIG, "0");
    for (String limit :
        List.of(
            ProducerConfig.MAX_BLOCK_MS_CONFIG,
            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG)) {
      properties.setProperty(limit, Integer.toString(PATIENCE_MILLIS));
    }

    KafkaProducer<byte[], byte[]> producer = Clients.producer(properties);
    try {
      do {
        producer.send(record(false)).get();
        warned = false;
      } while (!isClosedWithin(Heartbeat.INTERVAL));
      producer.send(record(true)).get();
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  private ProducerRecord<byte[], byte[]> record(boolean stopped) throws IOException {
    return new ProducerRecord<>(topic, 0, key.getBytes(UTF_8), values.next(stopped));
  }

  /** Waits a moment for the last heartbeat, since Flink may close the job's class loader next. */
  @Override
  public void close() {
    closed.countDown();
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(FAREWELL.toMillis());
      thread.interrupt();
      thread.join(FAREWELL.toMillis());
    } catch (InterruptedException e) {
      thread.interrupt();
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
