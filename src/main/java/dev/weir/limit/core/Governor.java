package dev.weir.limit.core;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.LinkStatus;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.live.ChangeTable;
import dev.weir.topics.live.EpochFollower;
import dev.weir.topics.live.Pulse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Closes the loop between a job and a {@link Shaper}, for any number of sources. Reading, applying
 * and reporting have a thread each, so that a broker that hangs delays no fall that is known.
 */
public final class Governor implements AutoCloseable {
  /** How long a rise waits after its epoch is whole, unless the user says otherwise. */
  public static final Duration DEFAULT_HOLD = Duration.ofMillis(250);

  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration RETRY = Duration.ofSeconds(1);
  private static final Duration FAREWELL = Duration.ofSeconds(5);

  private final Connection connection;
  private final ToDoubleFunction<@Nullable String> bytesIn;
  private final Consumer<String> notes;
  private final RateKeeper rates;
  private final DemandReporter reporter;
  private final List<Thread> threads = new ArrayList<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final CountDownLatch heardOrMissed = new CountDownLatch(1);
  private volatile @Nullable String staleness = "no epoch has been read";
  private boolean warned;

  /**
   * Makes a governor, which does nothing until it is started.
   *
   * @param bytesIn gives the bytes a second in a network's unit, or NaN if its rates are of no use
   * @param notes hears when the rates go stale, and when they are current again
   */
  public Governor(
      Connection connection,
      Duration hold,
      ToDoubleFunction<@Nullable String> bytesIn,
      Shaper shaper,
      Consumer<String> notes) {
    this.connection = connection;
    this.bytesIn = bytesIn;
    this.notes = notes;
    rates = new RateKeeper(shaper, hold);
    reporter = new DemandReporter(connection, shaper, rates, notes);
  }

  /** Refuses a hold that is negative or over a minute. */
  public static Duration checked(Duration hold) {
    if (hold.isNegative() || hold.compareTo(Duration.ofMinutes(1)) > 0) {
      throw new InvalidInputException("the hold must be from 0 to 60 seconds");
    }
    return hold;
  }

  private interface Loop {
    void run() throws InterruptedException;
  }

  public void start() {
    start("weir-limit-apply", rates::run);
    start("weir-limit-report", reporter::run);
    start("weir-limit-read", this::read);
  }

  private void start(String name, Loop loop) {
    Runnable work =
        () -> {
          try {
            loop.run();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  public void add(Enrolment source) {
    rates.add(source);
    reporter.add(source);
  }

  public void remove(String id) {
    reporter.remove(id);
    rates.remove(id);
  }

  /**
   * Waits until the shaper has the grants of a first epoch, and tells whether it has. It gives up
   * after so long, or as soon as Kafka or the job is found to be absent.
   */
  public boolean awaitFirstEpoch(Duration patience) throws InterruptedException {
    boolean isHeard = heardOrMissed.await(patience.toNanos(), TimeUnit.NANOSECONDS) && !isStale();
    // A busy job may always have a rise on hold.
    rates.awaitSettled(RETRY);
    return isHeard;
  }

  /** Tells whether the rates in force may not be the job's latest. */
  public boolean isStale() {
    return staleness != null;
  }

  private void read() throws InterruptedException {
    do {
      try {
        follow();
      } catch (IOException | RuntimeException e) {
        // Whatever went wrong, the limiters must hear of later falls.
        setStaleness(Objects.requireNonNullElse(e.getMessage(), e.toString()));
      }
    } while (!closed.await(RETRY.toNanos(), TimeUnit.NANOSECONDS));
  }

  private void follow() throws IOException {
    Topics.require(connection);
    ChangeTable<Allocation> allocations = new ChangeTable<>();
    ChangeTable<LinkStatus> links = new ChangeTable<>();
    try (EpochFollower follower =
        new EpochFollower(
            connection,
            EpochFollower.Pace.LATEST_EPOCH,
            allocations,
            links,
            rates.newReplica(),
            notes)) {
      follower.onAllocation(rates::announce);
      Epoch last = null;
      long heardAt = System.nanoTime();
      while (closed.getCount() > 0) {
        Epoch whole = follower.next(POLL);
        if (whole != null) {
          last = whole;
          heardAt = System.nanoTime();
          allocations.show();
          reporter.learn(bytesIn.applyAsDouble(whole.getUnit()), links.show());
        }
        if (last != null && (whole != null || rates.hasNewcomers())) {
          rates.confirm(last.getEpoch(), bytesIn.applyAsDouble(last.getUnit()), allocations);
        }
        if (System.nanoTime() - heardAt > Pulse.SILENCE.toNanos()) {
          heardAt = System.nanoTime();
          if (follower.log().pulse().state() == Pulse.State.UNHEARD) {
            // With no heartbeat, only the broker's own absence shows.
            Topics.require(connection);
            if (last == null && follower.log().latest() == null) {
              setStaleness("there is no job on " + connection);
            }
          }
        }
        if (last != null) {
          setStaleness(staleness(follower, last));
        }
      }
    }
  }

  private @Nullable String staleness(EpochFollower follower, Epoch last) {
    if (follower.log().pulse().guess().isGone()) {
      return "the job on " + connection + " is not heard";
    }
    if (follower.lag().compareTo(Pulse.SILENCE) > 0) {
      return "the latest epoch is not whole";
    }
    return Double.isNaN(bytesIn.applyAsDouble(last.getUnit()))
        ? "the network's unit, " + Text.quote(last.getUnit()) + ", is not one of data rate"
        : null;
  }

  private void setStaleness(@Nullable String cause) {
    if (cause != null && !cause.equals(staleness) && closed.getCount() > 0) {
      notes.accept("the rates are stale, and stay as they are: " + cause);
      warned = true;
    } else if (cause == null && warned) {
      notes.accept("the rates are current");
      warned = false;
    }
    staleness = cause;
    heardOrMissed.countDown();
  }

  /** Stops, and removes the sources that it reported. The shaper keeps its last rates. */
  @Override
  public void close() {
    closed.countDown();
    rates.close();
    reporter.close();
    try {
      for (Thread thread : threads) {
        thread.join(FAREWELL.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    threads.forEach(Thread::interrupt);
  }
}
