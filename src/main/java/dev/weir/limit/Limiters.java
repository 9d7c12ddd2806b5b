package dev.weir.limit;

import dev.weir.limit.core.Enrolment;
import dev.weir.limit.core.Governor;
import dev.weir.limit.core.Shaper;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Key;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The limiters of one process, on one connection to a job. No call waits for Kafka: a limiter
 * starts at its fallback rate, and keeps its last rate while Kafka or the job is away.
 *
 * <pre>{@code
 * try (Limiters limiters = new Limiters(Connection.to("127.0.0.1:9092"))) {
 *   Limiter backup = limiters.report(Source.of("backup", "wan"));
 *   in.transferTo(backup.wrap(out));
 * }
 * }</pre>
 */
public final class Limiters implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Limiters.class);

  private final Map<String, Limiter> open = new ConcurrentHashMap<>();
  private final Governor governor;
  private boolean closed;

  /** Connects in the background. Rises wait 250 ms. */
  public Limiters(Connection connection) {
    this(connection, Governor.DEFAULT_HOLD);
  }

  /**
   * Connects in the background.
   *
   * @param hold how long a rise waits once its epoch is whole, so that other processes fall first
   */
  public Limiters(Connection connection, Duration hold) {
    governor =
        new Governor(
            connection, Governor.checked(hold), Limiters::amountIn, new Buckets(), LOG::warn);
    governor.start();
  }

  private static double amountIn(@Nullable String unit) {
    double bytes = Enrolment.bytesIn(unit);
    return Double.isNaN(bytes) ? 1 : bytes;
  }

  /** Returns a limiter for a source that somebody else writes, with a fallback of 1 Mbit/s. */
  public Limiter follow(String source) {
    return follow(source, Enrolment.DEFAULT_FALLBACK);
  }

  /**
   * Returns a limiter for a source that somebody else writes.
   *
   * @param fallback the bytes a second while the source has no allocation
   */
  public Limiter follow(String source, double fallback) {
    return add(Key.parse("source/" + source).id(), fallback, null);
  }

  /** Returns a limiter that writes its source itself, with a fallback of 1 Mbit/s. */
  public Limiter report(Source source) {
    return report(source, Enrolment.DEFAULT_FALLBACK);
  }

  /**
   * Returns a limiter that writes its source itself, with the measured demand and a lease.
   *
   * @param source its {@code demand} is the least that is reported, and its {@code ttl} is 15
   *     seconds unless it has one
   * @param fallback the bytes a second while the source has no allocation
   */
  public Limiter report(Source source, double fallback) {
    Source leased = Enrolment.leased(source);
    return add(source.id(), fallback, unit -> leased);
  }

  private synchronized Limiter add(
      String id, double fallback, @Nullable DoubleFunction<Source> report) {
    if (closed) {
      throw new IllegalStateException("the limiters are closed");
    }
    if (!(fallback >= 0 && Double.isFinite(fallback))) {
      throw new InvalidInputException(
          "the fallback must be finite and not negative, but is " + fallback);
    }
    Limiter limiter = new Limiter(id, fallback, this);
    if (open.putIfAbsent(id, limiter) != null) {
      throw new InvalidInputException(
          "source " + Text.quote(id) + " has a limiter already; share that one");
    }
    governor.add(new Enrolment(id, fallback, unit -> fallback, report));
    return limiter;
  }

  synchronized void release(Limiter limiter) {
    if (open.remove(limiter.id(), limiter)) {
      governor.remove(limiter.id());
    }
  }

  boolean isStale() {
    return governor.isStale();
  }

  /** Closes every limiter, and lets go of the connection. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    open.values().forEach(Limiter::close);
    governor.close();
  }

  private final class Buckets implements Shaper {
    @Override
    public void apply(Map<String, Grant> changed) {
      changed.forEach(
          (id, grant) -> {
            Limiter limiter = open.get(id);
            if (limiter != null) {
              limiter.apply(grant);
            }
          });
    }

    @Override
    public Map<String, Usage> measure() {
      Map<String, Usage> usage = new HashMap<>();
      open.forEach((id, limiter) -> usage.put(id, limiter.bucket().measure()));
      return usage;
    }
  }
}
