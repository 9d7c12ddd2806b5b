package dev.weir.limit;

import dev.weir.limit.core.Shaper;
import io.github.bucket4j.Bandwidth;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.BucketConfiguration;
import io.github.bucket4j.ConsumptionProbe;
import io.github.bucket4j.TimeMeter;
import io.github.bucket4j.TokensInheritanceStrategy;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;

/** A Bucket4j bucket whose rate can change under those who wait, and that counts what passes. */
final class TokenBucket {
  /** The bucket holds this many seconds of its rate. */
  private static final double BURST = 0.05;

  /** Bucket4j refills at most a token a nanosecond. Above that, a token is several bytes. */
  private static final double MOST_TOKENS = 1e9;

  /** A refill of whole tokens in this time gives any rate to a thousandth of a token a second. */
  private static final Duration SLOW_PERIOD = Duration.ofSeconds(1000);

  private static final double SLOW = 1e5;
  private static final double MOST_RATE = 1e18;

  private final Bucket bucket;
  private final LongAdder passed = new LongAdder();
  private final ReentrantLock queue = new ReentrantLock(true);
  private final Object changes = new Object();
  private volatile Size size;
  private volatile boolean refused;
  private volatile boolean closed;
  private boolean wasDrained;

  /**
   * A rate as tokens.
   *
   * @param shift a token is two to this power bytes
   * @param isShut whether the rate is too low for a refill, which Bucket4j cannot express
   */
  private record Size(int shift, long capacity, boolean isShut, Bandwidth bandwidth) {
    static Size of(double given) {
      double rate = Math.min(given, MOST_RATE);
      int shift = rate <= MOST_TOKENS ? 0 : Math.getExponent(rate / MOST_TOKENS) + 1;
      double tokens = Math.scalb(rate, -shift);
      Duration period = tokens < SLOW ? SLOW_PERIOD : Duration.ofSeconds(1);
      long refill = (long) (tokens * period.toSeconds());
      long capacity = Math.max(2, (long) (tokens * BURST));
      return new Size(
          shift,
          capacity,
          refill == 0,
          Bandwidth.builder().capacity(capacity).refillGreedy(Math.max(1, refill), period).build());
    }

    /** Returns about an hour of the rate. Bucket4j fails on a debt that would take ages. */
    long mostDebt() {
      return capacity << 16;
    }

    long tokens(long bytes) {
      return ((bytes - 1) >> shift) + 1;
    }
  }

  TokenBucket(double rate, TimeMeter clock) {
    size = Size.of(rate);
    bucket = Bucket.builder().withCustomTimePrecision(clock).addLimit(size.bandwidth()).build();
  }

  void setRate(double rate) {
    Size next = Size.of(rate);
    synchronized (changes) {
      if (!closed) {
        bucket.replaceConfiguration(
            BucketConfiguration.builder().addLimit(next.bandwidth()).build(),
            TokensInheritanceStrategy.AS_IS);
        size = next;
        changes.notifyAll();
      }
    }
  }

  boolean tryTake(long bytes) {
    Size now = size;
    if (bytes > 0 && !now.isShut() && bucket.tryConsume(now.tokens(bytes))) {
      passed.add(bytes);
      return true;
    }
    return tryUnusual(bytes, now);
  }

  /** More than the bucket holds passes once it is full, and later callers wait out the debt. */
  private boolean tryUnusual(long bytes, Size now) {
    check(bytes);
    if (bytes == 0) {
      return true;
    }
    long debt = now.tokens(bytes) - now.capacity();
    if (debt > 0 && debt <= now.mostDebt() && !now.isShut() && bucket.tryConsume(now.capacity())) {
      bucket.consumeIgnoringRateLimits(debt);
      passed.add(bytes);
      return true;
    }
    if (!refused) {
      refused = true;
    }
    return false;
  }

  private void check(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("the amount must not be negative, but is " + bytes);
    }
    if (closed) {
      throw new IllegalStateException("the limiter is closed");
    }
  }

  /** Waits in turn, and takes a piece at a time, so that each is at the rate then in force. */
  void take(long bytes) throws InterruptedException {
    check(bytes);
    queue.lockInterruptibly();
    try {
      for (long left = bytes; left > 0; ) {
        Size now = size;
        check(left);
        long piece = Math.min(left, piece());
        ConsumptionProbe probe =
            now.isShut() ? null : bucket.tryConsumeAndReturnRemaining(now.tokens(piece));
        if (probe != null && probe.isConsumed()) {
          passed.add(piece);
          left -= piece;
        } else {
          refused = true;
          awaitChange(now, probe == null ? Long.MAX_VALUE : probe.getNanosToWaitForRefill());
        }
      }
    } finally {
      queue.unlock();
    }
  }

  @SuppressWarnings("ReferenceEquality") // Any new size ends the wait, which its caller repeats.
  private void awaitChange(Size seen, long nanos) throws InterruptedException {
    synchronized (changes) {
      if (size == seen) {
        TimeUnit.NANOSECONDS.timedWait(changes, nanos);
      }
    }
  }

  /**
   * Returns half of what the bucket holds. A caller that waits for this and wakes late loses
   * nothing.
   */
  long piece() {
    Size now = size;
    return (now.capacity() / 2) << now.shift();
  }

  /** Returns what has passed since the last call. Callers must have been kept waiting at both. */
  Shaper.Usage measure() {
    Size now = size;
    boolean drained =
        queue.isLocked()
            || (refused && (now.isShut() || bucket.getAvailableTokens() < now.capacity() / 2));
    boolean queued = drained && wasDrained;
    wasDrained = drained;
    refused = false;
    return new Shaper.Usage(passed.sumThenReset(), queued);
  }

  void close() {
    synchronized (changes) {
      closed = true;
      size = Size.of(0);
      changes.notifyAll();
    }
  }
}
