package dev.weir.topics.health;

import dev.weir.avro.Epoch;
import dev.weir.model.InvalidInputException;
import dev.weir.topics.Connection;
import dev.weir.topics.health.OpenTransactions.Open;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.live.Pulse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;

/** Checks a job every second, on a thread of its own, so that no reader waits for a slow broker. */
public final class JobMonitor implements AutoCloseable {
  private static final Duration CHECK_EVERY = Duration.ofSeconds(1);
  private static final int CHECKS_OF_SETTINGS_EVERY = 60;

  private final Connection connection;
  private final Consumer<List<Health>> listener;
  private final Thread thread;
  private final HealthCheck pace = new HealthCheck();
  private Map<String, Long> openSince = Map.of();
  private volatile List<Health> problems = List.of();
  private volatile boolean closed;

  private JobMonitor(Connection connection, Duration delay, Consumer<List<Health>> listener) {
    this.connection = connection;
    this.listener = listener;
    thread = new Thread(() -> run(delay), "weir-health");
    thread.setDaemon(true);
  }

  /** Starts after a delay, and gives the listener the problems that each check finds. */
  public static JobMonitor start(
      Connection connection, Duration delay, Consumer<List<Health>> listener) {
    JobMonitor monitor = new JobMonitor(connection, delay, listener);
    monitor.thread.start();
    return monitor;
  }

  /** Returns what the last check found. */
  public List<Health> problems() {
    return problems;
  }

  private void run(Duration delay) {
    LockSupport.parkNanos(delay.toNanos());
    while (!closed) {
      try {
        watch();
      } catch (IOException | InvalidInputException e) {
        publish(List.of(Health.offline(e.getMessage())));
        LockSupport.parkNanos(CHECK_EVERY.toNanos());
      }
    }
  }

  private void watch() throws IOException {
    try (JobProbe probe = new JobProbe(connection)) {
      List<Health> settings = List.of();
      for (long checks = 0; !closed; checks++) {
        settings = checks % CHECKS_OF_SETTINGS_EVERY == 0 ? probe.wrongSettings() : settings;
        probe.listen(CHECK_EVERY, () -> closed);
        try {
          publish(Stream.concat(check(probe).stream(), settings.stream()).toList());
        } catch (TimeoutException e) {
          // A broker that was only slow is no news.
          Topics.require(connection);
        }
      }
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  private List<Health> check(JobProbe probe) {
    long backlog = probe.backlog(probe.topologyEnds());
    Pulse.State state = probe.log().pulse().state();
    List<Health> found = new ArrayList<>(probe.describe(state));
    Epoch latest = probe.log().latest();
    if (state.isGone() && backlog > 0) {
      found.add(new Health(Health.State.BEHIND, JobProbe.waiting(backlog) + "."));
    } else if (latest != null) {
      found.add(
          pace.judge(latest, backlog, state.isRunning(), Duration.ofNanos(System.nanoTime())));
      found.remove(Health.LIVE);
      HealthCheck.optimality(probe.log().recent()).filter(Health::isFault).ifPresent(found::add);
    }
    Map<String, Long> since = new HashMap<>();
    for (Open open : probe.openTransactions()) {
      long seenAt = openSince.getOrDefault(open.place(), System.nanoTime());
      since.put(open.place(), seenAt);
      if (System.nanoTime() - seenAt > Pulse.SILENCE.toNanos()) {
        found.add(probe.describe(open));
      }
    }
    openSince = since;
    return found;
  }

  private void publish(List<Health> found) {
    if (!closed) {
      problems = found;
      listener.accept(found);
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
