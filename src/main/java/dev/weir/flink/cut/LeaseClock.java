package dev.weir.flink.cut;

import dev.weir.topics.codec.Leases;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time at which a cut judges leases. An open transaction, a schema registry that is down or a
 * backlog can hide a renewal from the job. So the clock stops just before a lease would run out,
 * until a cut holds all that Kafka had at some later time.
 */
public final class LeaseClock {
  private static final long POLL_MILLIS = 20;
  private static final long RETRY_MILLIS = 1000;

  private final Supplier<CompletableFuture<long[]>> logEnds;

  /** The cuts hold every record that was written before this time. */
  private long completeUntil = Long.MAX_VALUE;

  /** Before the first cut the leases are not known, so any of them may be due. */
  private long nextExpiry;

  private @Nullable CompletableFuture<long[]> ends;
  private long askedAt;

  LeaseClock(Supplier<CompletableFuture<long[]>> logEnds) {
    this.logEnds = logEnds;
  }

  /** Takes the time up to which the first cut will hold every record. */
  void startAt(long time) {
    completeUntil = Math.min(completeUntil, time);
  }

  /** Learns of a lease that the last cut left in force. */
  public void expect(long expiry) {
    nextExpiry = Math.min(nextExpiry, expiry);
  }

  /** Returns the time for a cut at these offsets. */
  public long timeOf(long[] cut, long now) {
    if (ends != null
        && ends.isDone()
        && !ends.isCompletedExceptionally()
        && Offsets.reach(cut, ends.join())) {
      completeUntil = askedAt;
      ends = null;
    }
    return Math.min(now, Math.max(completeUntil, nextExpiry - 1));
  }

  /** Tells whether a cut at this time would end a lease. */
  public boolean endsALease(long time) {
    return Leases.hasRunOut(nextExpiry, time);
  }

  /** Forgets the leases, since the tasks tell of them again after each cut. */
  public void cutOrdered() {
    nextExpiry = Leases.NEVER;
  }

  /** Asks where the topology ends if a lease is due, and returns when to call again. */
  public long wakeAt(long now) {
    if (!endsALease(now)) {
      return nextExpiry;
    }
    if (endsALease(completeUntil)) {
      // The lease ends with the next cut, which waits for a message that allows it.
      return Long.MAX_VALUE;
    }
    if (ends == null || (ends.isCompletedExceptionally() && now > askedAt + RETRY_MILLIS)) {
      askedAt = now;
      ends = logEnds.get();
    }
    return now + POLL_MILLIS;
  }
}
