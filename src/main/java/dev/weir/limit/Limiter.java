package dev.weir.limit;

import dev.weir.limit.core.Shaper;
import io.github.bucket4j.TimeMeter;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * Holds one source's traffic to its allocation. Amounts are bytes. In a network whose unit is not
 * one of data rate, such as {@code requests/s}, they are whatever that unit counts. Any number of
 * threads may share a limiter.
 */
public final class Limiter implements AutoCloseable {
  private final String id;
  private final Limiters owner;
  private final TokenBucket bucket;
  private volatile Shaper.Grant grant;

  Limiter(String id, double fallback, Limiters owner) {
    this.id = id;
    this.owner = owner;
    grant = Shaper.Grant.of(fallback);
    bucket = new TokenBucket(fallback, TimeMeter.SYSTEM_NANOTIME);
  }

  /**
   * Waits until so many bytes may be sent. Callers are served in turn.
   *
   * @throws IllegalStateException once the limiter is closed, also for those who are waiting
   */
  public void acquire(long bytes) throws InterruptedException {
    bucket.take(bytes);
  }

  /**
   * Tells whether so many bytes may be sent now, and if so counts them as sent. An amount above 50
   * ms of the rate passes after 50 ms without traffic, and later calls fail until it is paid off.
   * One above 50 minutes of the rate never passes.
   *
   * @throws IllegalStateException once the limiter is closed
   */
  public boolean tryAcquire(long bytes) {
    return bucket.tryTake(bytes);
  }

  /** Returns a stream that is read at this limiter's rate. Closing it leaves the limiter open. */
  public InputStream wrap(InputStream in) {
    return new LimitedInput(in, bucket);
  }

  /**
   * Returns a stream that is written at this limiter's rate. Closing it leaves the limiter open.
   */
  public OutputStream wrap(OutputStream out) {
    return new LimitedOutput(out, bucket);
  }

  /** Returns the rate in force, in bytes a second, over all routes together. */
  public double rate() {
    return grant.rate();
  }

  /**
   * Returns the part of the traffic that belongs on each route, in the order of the source's
   * routes. The parts add up to 1, or are all 0. It is empty until there is an allocation.
   */
  public List<Double> split() {
    return grant.split();
  }

  /** Returns the routes that the job found for a source with ends, and else none. */
  public List<List<String>> routes() {
    return grant.routes();
  }

  /** Tells whether the rate may be out of date, because Kafka or the job is not heard. */
  public boolean isStale() {
    return owner.isStale();
  }

  String id() {
    return id;
  }

  TokenBucket bucket() {
    return bucket;
  }

  void apply(Shaper.Grant next) {
    if (next.rate() != grant.rate()) {
      bucket.setRate(next.rate());
    }
    grant = next;
  }

  /** Lets nothing more pass. A source that it reported is removed from the topology. */
  @Override
  public void close() {
    bucket.close();
    owner.release(this);
  }
}
