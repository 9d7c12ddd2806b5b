package dev.weir.topics.codec;

import dev.weir.model.DemandOverride;
import dev.weir.model.Source;

/**
 * When a source or demand with a {@code ttl} counts as removed. An epoch holds those whose leases
 * have not run out at its {@code startedAt}, so a reader can tell from the topics alone.
 */
public final class Leases {
  /** The expiry of an entry that has no lease. */
  public static final long NEVER = Long.MAX_VALUE;

  private Leases() {}

  /** Returns the first millisecond without an entry, given the timestamp of its record. */
  public static long expiry(Object entry, long timestamp) {
    double ttl =
        entry instanceof Source source
            ? source.ttl()
            : entry instanceof DemandOverride demand ? demand.ttl() : Source.NO_LEASE;
    // The cast stops at NEVER.
    return (long) (timestamp + Math.ceil(ttl * 1000));
  }

  /** Tells whether a lease has run out at a time, such as an epoch's {@code startedAt}. */
  public static boolean hasRunOut(long expiry, long time) {
    return expiry <= time;
  }
}
