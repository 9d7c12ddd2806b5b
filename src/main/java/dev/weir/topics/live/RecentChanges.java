package dev.weir.topics.live;

import dev.weir.avro.Epoch;
import dev.weir.model.Link;
import dev.weir.topics.codec.Coverage;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * What has lately happened to a topology. Updates of one kind in one second count as one change,
 * but for the first few cables that go down or come up.
 */
public final class RecentChanges {
  private static final int KEPT = 300;
  private static final int NAMED = 2;
  private static final int CABLES_APART = 4;

  private final NavigableMap<Slot, Change> changes =
      new TreeMap<>(
          Comparator.comparingLong(Slot::second)
              .thenComparing(Slot::kind)
              .thenComparing(Slot::cable));

  private record Slot(long second, Kind kind, String cable) {}

  /** What an update did. */
  public enum Kind {
    LINK_DOWN,
    LINK_UP,
    LINK_CHANGED,
    LINK_ADDED,
    LINK_REMOVED,
    SOURCE_WRITTEN,
    SOURCE_REMOVED,
    SETTINGS
  }

  /** The place of a record in the topology topic. */
  public record Place(int partition, long offset) {
    public boolean isCoveredBy(Epoch epoch) {
      return offset < Coverage.offset(epoch, partition);
    }
  }

  /**
   * Some updates of one kind.
   *
   * @param time the timestamp of the first, in milliseconds since 1970
   * @param ids the first few
   */
  public record Change(
      long time, Kind kind, long count, List<String> ids, Place first, Place last) {
    /** Returns this change with a later one added. */
    public Change plus(Change later) {
      List<String> named =
          ids.size() < NAMED
              ? Stream.concat(ids.stream(), later.ids.stream()).distinct().limit(NAMED).toList()
              : ids;
      return new Change(time, kind, count + later.count, named, first, later.last);
    }
  }

  /** Returns what became of a link, or null if nothing did. Compaction may have hidden its past. */
  static @Nullable Kind ofLink(@Nullable Link before, @Nullable Link after) {
    if (Objects.equals(before, after)) {
      return null;
    }
    if (after == null) {
      return Kind.LINK_REMOVED;
    }
    if (before == null) {
      return after.isDown() ? Kind.LINK_DOWN : Kind.LINK_ADDED;
    }
    if (before.isDown() == after.isDown()) {
      return Kind.LINK_CHANGED;
    }
    return after.isDown() ? Kind.LINK_DOWN : Kind.LINK_UP;
  }

  private Slot slot(long second, Kind kind, @Nullable Link link) {
    Slot shared = new Slot(second, kind, "");
    if (link == null || (kind != Kind.LINK_DOWN && kind != Kind.LINK_UP)) {
      return shared;
    }
    String from = link.from();
    String to = link.to();
    String cable =
        from == null || to == null ? link.id() : Stream.of(from, to).sorted().toList().toString();
    Slot own = new Slot(second, kind, cable);
    long apart =
        changes.tailMap(shared).keySet().stream()
            .takeWhile(slot -> slot.second() == second && slot.kind() == kind)
            .count();
    return apart < CABLES_APART || changes.containsKey(own) ? own : shared;
  }

  /** Notes a record, with the link that it left, if it is of one. */
  void add(ConsumerRecord<byte[], byte[]> record, Kind kind, String id, @Nullable Link link) {
    Place place = new Place(record.partition(), record.offset());
    changes.merge(
        slot(record.timestamp() / 1000, kind, link),
        new Change(record.timestamp(), kind, 1, List.of(id), place, place),
        Change::plus);
    if (changes.size() > KEPT) {
      changes.pollFirstEntry();
    }
  }

  void clear() {
    changes.clear();
  }

  /** Returns a lasting copy, oldest first. */
  List<Change> list() {
    return changes.values().stream().sorted(Comparator.comparingLong(Change::time)).toList();
  }
}
