package dev.weir.web.live;

import dev.weir.avro.Epoch;
import dev.weir.model.InvalidInputException;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Follows a job while somebody is looking. It reads nothing until it is first asked, and lets go of
 * everything once it has not been asked for a while.
 */
public final class LiveModel implements AutoCloseable {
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
    try (Follower follower = new Follower(connection)) {
      // The last scene goes first, so that the heap never holds two copies of the topology.
      publish(old -> PageState.NONE);
      HealthCheck checkup = new HealthCheck();
      boolean loaded = false;
      long checkedAt = System.nanoTime();
      while (isWanted()) {
        Epoch whole = follower.step();
        if (whole != null) {
          show(follower, whole);
          loaded = true;
        }
        if (System.nanoTime() - checkedAt > CHECK_EVERY.toNanos()) {
          if (!check(follower, checkup, loaded)) {
            return;
          }
          checkedAt = System.nanoTime();
        }
      }
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  private void show(Follower follower, Epoch whole) {
    long began = System.nanoTime();
    SolvedEpoch scene = follower.scene(whole);
    publish(
        old -> {
          boolean behind = old.health().state() == Health.State.BEHIND && old.scene() != null;
          return news(behind ? old.health() : Health.LIVE, scene, follower);
        });
    // Copying a large scene must leave most of the time to the job.
    LockSupport.parkNanos(Math.max(REST.toNanos(), 4 * (System.nanoTime() - began)));
  }

  /** Publishes the job's health, and tells whether the follower can go on. */
  private boolean check(Follower follower, HealthCheck checkup, boolean loaded) throws IOException {
    try {
      Health health = health(follower, checkup, loaded);
      publish(old -> news(health, old.scene(), follower));
      return !follower.isOutdated();
    } catch (org.apache.kafka.common.errors.TimeoutException e) {
      // A broker that was only slow is no reason to read everything again.
      Topics.require(connection);
      return true;
    }
  }

  private static PageState news(Health health, @Nullable SolvedEpoch scene, Follower follower) {
    return new PageState(health, scene, follower.epochs(), follower.rejections());
  }

  private static Health health(Follower follower, HealthCheck checkup, boolean loaded) {
    List<Epoch> epochs = follower.epochs();
    if (follower.hasNoEpoch()) {
      return new Health(Health.State.BEHIND, "The job has written no epoch. Is it running?");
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
    Duration now = Duration.ofNanos(System.nanoTime());
    return checkup.judge(epochs.get(epochs.size() - 1), follower.backlog(), now);
  }

  private void fail(@Nullable String cause, Duration pause) {
    publish(
        old ->
            old.with(
                Health.of(
                    Health.State.OFFLINE, "Cannot read the topics: %s.", String.valueOf(cause))));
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
