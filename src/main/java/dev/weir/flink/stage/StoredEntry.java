package dev.weir.flink.stage;

import dev.weir.topics.codec.Leases;
import dev.weir.topics.codec.Version;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value of the topology as keyed state holds it.
 *
 * @param expiry when its lease runs out
 */
record StoredEntry(byte[] avro, long expiry) {
  /** The partition of a version whose record is not known. Any record replaces it. */
  static final int NO_PARTITION = -1;

  /** Format 1 held the Avro alone, which starts with another byte, and nothing for a removal. */
  private static final byte VERSIONS = 2;

  private static final int REMOVAL = -1;
  private static final int LEASED = 1 << 30;

  /** Returns a key's versions as its state. */
  static byte[] write(List<Version<StoredEntry>> versions) {
    int size = 1;
    for (Version<StoredEntry> version : versions) {
      StoredEntry entry = version.value();
      size += 16 + (entry == null ? 0 : entry.avro.length + (entry.isLeased() ? 8 : 0));
    }
    ByteBuffer out = ByteBuffer.allocate(size).put(VERSIONS);
    for (Version<StoredEntry> version : versions) {
      StoredEntry entry = version.value();
      out.putInt(version.partition()).putLong(version.timestamp());
      if (entry == null) {
        out.putInt(REMOVAL);
      } else if (entry.isLeased()) {
        out.putInt(entry.avro.length | LEASED).putLong(entry.expiry).put(entry.avro);
      } else {
        out.putInt(entry.avro.length).put(entry.avro);
      }
    }
    return out.array();
  }

  /** Returns the versions in a key's state. */
  static List<Version<StoredEntry>> read(byte @Nullable [] state) {
    if (state == null) {
      return List.of();
    }
    if (state.length == 0 || state[0] != VERSIONS) {
      StoredEntry entry = state.length == 0 ? null : new StoredEntry(state, Leases.NEVER);
      return List.of(new Version<>(NO_PARTITION, Long.MIN_VALUE, entry));
    }
    List<Version<StoredEntry>> versions = new ArrayList<>(1);
    ByteBuffer in = ByteBuffer.wrap(state, 1, state.length - 1);
    while (in.hasRemaining()) {
      versions.add(new Version<>(in.getInt(), in.getLong(), readEntry(in)));
    }
    return versions;
  }

  private static @Nullable StoredEntry readEntry(ByteBuffer in) {
    int length = in.getInt();
    if (length == REMOVAL) {
      return null;
    }
    long expiry = (length & LEASED) == 0 ? Leases.NEVER : in.getLong();
    byte[] avro = new byte[length & ~LEASED];
    in.get(avro);
    return new StoredEntry(avro, expiry);
  }

  boolean isLeased() {
    return expiry != Leases.NEVER;
  }
}
