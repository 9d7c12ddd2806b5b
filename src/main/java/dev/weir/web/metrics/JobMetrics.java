package dev.weir.web.metrics;

import dev.weir.avro.Epoch;
import dev.weir.topics.Connection;
import dev.weir.topics.health.Health;
import dev.weir.topics.health.JobMonitor;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.live.Feed;
import dev.weir.topics.live.ForeignRecords;
import dev.weir.topics.live.JobLog;
import dev.weir.topics.live.Pulse;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Follows a job from the first scrape on. A later scrape never waits for the broker. */
public final class JobMetrics implements AutoCloseable {
  /** The type of {@link #scrape}, but for its charset. */
  public static final String TYPE = "text/plain; version=0.0.4";

  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** Half of the time that Prometheus gives a scrape by default. */
  private static final Duration FIRST_WAIT = Duration.ofSeconds(5);

  private static final Health LOADING = new Health(Health.State.LOADING, "Reading the topics.");

  private final Connection connection;
  private final Tallies tallies = new Tallies();
  private final CountDownLatch known = new CountDownLatch(1);
  private final Thread thread = new Thread(this::run, "weir-metrics");
  private volatile List<Health> problems = List.of(LOADING);
  private volatile Sight sight = new Sight(LOADING, null, null);
  private volatile boolean closed;

  /**
   * What the follower last saw.
   *
   * @param trouble why it does not know the job's state, if it does not
   */
  private record Sight(
      @Nullable Health trouble, @Nullable Epoch epoch, @Nullable OutputTail tail) {}

  public JobMetrics(Connection connection) {
    this.connection = connection;
    thread.setDaemon(true);
  }

  /** Returns the metrics in Prometheus's text format. */
  public byte[] scrape() throws IOException, InterruptedException {
    if (start()) {
      // Whether or not the state is known by then, the answer says so.
      known.await(FIRST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    }
    Sight seen = sight;
    List<Health> all = new ArrayList<>(problems);
    if (seen.trouble() != null) {
      all.add(seen.trouble());
    }
    OutputTail tail = seen.tail();
    return write(
        new Reading(
            all,
            seen.epoch(),
            tail == null ? List.of() : tail.links(),
            tail == null ? List.of() : tail.groups()),
        tallies);
  }

  static byte[] write(Reading reading, Tallies tallies) throws IOException {
    PrometheusRegistry registry = new PrometheusRegistry();
    Gauges.register(reading, registry);
    tallies.register(registry);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, registry.scrape());
    return text.toByteArray();
  }

  private synchronized boolean start() {
    boolean first = !closed && thread.getState() == Thread.State.NEW;
    if (first) {
      thread.start();
    }
    return first;
  }

  private void run() {
    JobMonitor monitor = JobMonitor.start(connection, Duration.ZERO, found -> problems = found);
    try (monitor) {
      while (!closed) {
        try {
          follow();
        } catch (IOException | RuntimeException e) {
          sight = new Sight(Health.offline(e.getMessage()), null, null);
          known.countDown();
          LockSupport.parkNanos(RETRY.toNanos());
        }
      }
    }
  }

  /** Returns when the topics must be read again. */
  private void follow() throws IOException {
    Topics.require(connection, List.of(Topic.LINKS, Topic.EPOCHS));
    try (Feed feed = Feed.connect(connection);
        OutputTail tail = new OutputTail(connection, tallies)) {
      JobLog log = new JobLog(connection, feed, new ForeignRecords(warning -> {}));
      feed.open();
      tail.load();
      while (!closed && log.poll(POLL) && tail.poll()) {
        if (log.isLoaded()) {
          // An old heartbeat does not show that the job is alive.
          boolean unsure = log.pulse().state() == Pulse.State.UNSURE;
          sight = new Sight(unsure ? LOADING : null, log.latest(), tail);
          if (!unsure && !problems.contains(LOADING)) {
            known.countDown();
          }
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
