package dev.weir.web.live;

import dev.weir.avro.Epoch;
import dev.weir.model.InvalidInputException;
import dev.weir.topics.Connection;
import dev.weir.topics.health.Health;
import dev.weir.topics.health.JobMonitor;
import dev.weir.topics.live.EpochFollower;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows a job while somebody is looking. It reads nothing until it is first asked, and lets go of
 * everything once it has not been asked for a while.
 */
public final class LiveModel implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveModel.class);
  private static final Duration CHECK_EVERY = Duration.ofSeconds(1);

  private static final Duration LATE = Duration.ofSeconds(5);

  /** A person cannot follow more than a few changes a second. */
  private static final Duration REST = Duration.ofMillis(250);

  private final Connection connection;
  private final Duration linger;
  private PageState news = PageState.NONE;
  private @Nullable Thread thread;
  private long askedAt;
  private boolean closed;

  /** Makes a model that keeps following for so long after it was last asked. */
  public LiveModel(Connection connection, Duration linger) {
    this.connection = connection;
    this.linger = linger;
  }

  /** Returns the latest news. */
  public synchronized PageState news() {
    askedAt = System.nanoTime();
    if (thread == null && !closed) {
      thread = new Thread(this::run, "weir-page-model");
      thread.setDaemon(true);
      thread.start();
    }
    return news;
  }

  /** Returns the latest news, once it is other than these or the time is up. */
  public synchronized PageState newsAfter(PageState seen, Duration timeout)
      throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (news().equals(seen) && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return news;
  }

  private synchronized void publish(UnaryOperator<PageState> change) {
    news = change.apply(news);
    notifyAll();
  }

  private synchronized boolean isWanted() {
    return !closed && System.nanoTime() - askedAt < linger.toNanos();
  }

  private void run() {
    try {
      while (isWanted()) {
        try {
          follow();
        } catch (IOException | InvalidInputException e) {
          fail(e.getMessage(), CHECK_EVERY);
        } catch (RuntimeException e) {
          fail(e.toString(), LATE);
        } catch (OutOfMemoryError e) {
          publish(old -> PageState.NONE);
          fail("out of memory; give Java more, as in WEIR_OPTS=-Xmx8g", linger);
        }
      }
    } finally {
      letGo();
    }
  }

  private void follow() throws IOException {
    try (JobTables tables = new JobTables(connection, LOG::warn);
        JobMonitor monitor = JobMonitor.start(connection, Duration.ZERO, problems -> {})) {
      // The last scene goes first, so that the heap never holds two copies of the topology.
      publish(old -> PageState.NONE);
      SolvedEpoch scene = null;
      Map<String, Outage> outages = Map.of();
      while (isWanted()) {
        Epoch whole = tables.follower().next(CHECK_EVERY);
        long began = System.nanoTime();
        if (whole != null) {
          SolvedEpoch before = scene;
          scene = tables.copy(whole);
          if (before != null) {
            outages = Outage.between(before.situation(), scene.situation(), outages);
          }
        }
        PageState state =
            tables.state(health(monitor, tables.follower(), scene != null), scene, outages);
        publish(old -> state);
        if (whole != null) {
          // Copying a large scene must leave most of the time to the job.
          LockSupport.parkNanos(Math.max(REST.toNanos(), 4 * (System.nanoTime() - began)));
        }
      }
    }
  }

  private static Health health(JobMonitor monitor, EpochFollower follower, boolean loaded) {
    Health job = Health.join(monitor.problems());
    if (job.state() != Health.State.LIVE) {
      return job;
    }
    if (!loaded) {
      return Health.of(
          Health.State.LOADING, "Reading the topics: %,d records.", follower.records());
    }
    if (follower.lag().compareTo(LATE) > 0) {
      return Health.of(
          Health.State.LOADING,
          "Reading a newer epoch, for %,d s now.",
          follower.lag().toSeconds());
    }
    return job;
  }

  private void fail(@Nullable String cause, Duration pause) {
    publish(old -> old.with(Health.offline(cause)));
    LockSupport.parkNanos(pause.toNanos());
  }

  private synchronized void letGo() {
    thread = null;
    publish(old -> PageState.NONE);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (thread != null) {
      thread.interrupt();
    }
  }
}
