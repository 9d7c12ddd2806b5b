package dev.weir.topics.codec;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last good record of a key in one partition of the topology. A key should keep to one
 * partition, but clients place keys differently. Compaction leaves each partition's last record, so
 * only a rule over those gives a running job and a fresh one the same answer.
 *
 * @param value null for a removal
 */
public record Version<T>(int partition, long timestamp, @Nullable T value) {
  /** Returns a key's versions once this record has followed those that it had. */
  public List<Version<T>> after(List<Version<T>> earlier) {
    if (earlier.isEmpty() || (earlier.size() == 1 && earlier.get(0).partition == partition)) {
      return List.of(this);
    }
    return Stream.concat(
            earlier.stream().filter(old -> old.partition != partition), Stream.of(this))
        .toList();
  }

  /**
   * Returns the version that counts: the one with the latest timestamp. In a tie a value goes
   * before a removal, and then the higher partition first.
   */
  public static <T> Version<T> inForce(List<Version<T>> versions) {
    Version<T> best = versions.get(0);
    for (int i = 1; i < versions.size(); i++) {
      best = versions.get(i).beats(best) ? versions.get(i) : best;
    }
    return best;
  }

  private boolean beats(Version<T> other) {
    if (timestamp != other.timestamp) {
      return timestamp > other.timestamp;
    }
    return (value == null) == (other.value == null) ? partition > other.partition : value != null;
  }
}
