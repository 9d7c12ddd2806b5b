package dev.weir.flink.stage;

import dev.weir.topics.codec.Leases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The leases of the sources or demands that a task's solver holds, in the order in which they run
 * out.
 */
final class LeaseTable {
  private final Map<String, Lease> byId = new HashMap<>();
  private final TreeSet<Lease> byExpiry =
      new TreeSet<>(
          Comparator.<Lease>comparingLong(lease -> lease.entry().expiry())
              .thenComparing(Lease::id));

  private record Lease(String id, StoredEntry entry) {}

  /** Takes a key's new value, and tells whether that only renews its lease. */
  boolean put(String id, StoredEntry entry) {
    StoredEntry old = remove(id);
    if (!entry.isLeased()) {
      return false;
    }
    Lease lease = new Lease(id, entry);
    byId.put(id, lease);
    byExpiry.add(lease);
    return old != null && Arrays.equals(old.avro(), entry.avro());
  }

  /** Drops a key's lease, and returns the value that had it. */
  @Nullable StoredEntry remove(String id) {
    Lease old = byId.remove(id);
    if (old == null) {
      return null;
    }
    byExpiry.remove(old);
    return old.entry();
  }

  long nextExpiry() {
    return byExpiry.isEmpty() ? Leases.NEVER : byExpiry.first().entry().expiry();
  }

  /** Drops the leases that have run out at a time, and returns their keys. */
  List<String> expire(long time) {
    List<String> ids = new ArrayList<>();
    while (Leases.hasRunOut(nextExpiry(), time)) {
      String id = byExpiry.first().id();
      remove(id);
      ids.add(id);
    }
    return ids;
  }
}
