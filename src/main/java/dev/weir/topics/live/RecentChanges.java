package dev.weir.topics.live;

import dev.weir.avro.Epoch;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Settings;
import dev.weir.model.StateOverride;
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
 * but for the first few cables that go down, come up or get a {@code state/} record.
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
    LINK_DRAINING,
    LINK_UP,
    LINK_CHANGED,
    /** The reader has no earlier value. Either the link is new, or compaction has erased that. */
    LINK_WRITTEN,
    LINK_REMOVED,
    SOURCE_WRITTEN,
    DEMAND_WRITTEN,
    SOURCE_REMOVED,
    SETTINGS,
    UNIT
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
   * @param named the first few
   */
  public record Change(
      long time, Kind kind, long count, List<EntryUpdate> named, Place first, Place last) {
    /** Returns this change with a later one added. */
    public Change plus(Change later) {
      List<EntryUpdate> few =
          named.size() < NAMED
              ? Stream.concat(named.stream(), later.named.stream()).limit(NAMED).toList()
              : named;
      return new Change(time, kind, count + later.count, few, first, later.last);
    }

    public List<String> ids() {
      return named.stream().map(EntryUpdate::id).distinct().toList();
    }
  }

  /** Returns what became of a link, or null if nothing did. */
  static @Nullable Kind ofLink(EntryUpdate update) {
    Link before = update.before().link();
    Link after = update.after().link();
    if (after == null) {
      // Compaction may leave a link's state ahead of the link.
      StateOverride state = update.isOverride() ? update.after().stateRecord() : null;
      return before != null
          ? Kind.LINK_REMOVED
          : state == null ? null : of(state.state(), Kind.LINK_CHANGED);
    }
    if (before == null) {
      return after.capacity() == 0 ? Kind.LINK_DOWN : Kind.LINK_WRITTEN;
    }
    if (stateOf(before) == stateOf(after)) {
      return before.equals(after) ? null : Kind.LINK_CHANGED;
    }
    return of(stateOf(after), Kind.LINK_UP);
  }

  /** Likewise for the settings, of which the reader may have had none. */
  static @Nullable Kind ofSettings(@Nullable Settings before, Settings after) {
    if (after.equals(Objects.requireNonNullElse(before, Settings.DEFAULT))) {
      return null;
    }
    return before == null || Objects.equals(before.unit(), after.unit())
        ? Kind.SETTINGS
        : Kind.UNIT;
  }

  private static LinkState stateOf(Link link) {
    return link.isDown() ? LinkState.DOWN : link.state();
  }

  private static Kind of(LinkState state, Kind up) {
    return switch (state) {
      case UP -> up;
      case DRAINING -> Kind.LINK_DRAINING;
      case DOWN -> Kind.LINK_DOWN;
    };
  }

  private Slot slot(long second, Kind kind, EntryUpdate update, Place place) {
    Slot shared = new Slot(second, kind, "");
    Link link = update.after().link();
    boolean isEvent = update.isOverride() || kind == Kind.LINK_DOWN || kind == Kind.LINK_UP;
    if (link == null || !isEvent) {
      return shared;
    }
    String from = link.from();
    String to = link.to();
    String cable =
        from == null || to == null ? link.id() : Stream.of(from, to).sorted().toList().toString();
    Change earlier = changes.get(new Slot(second, kind, cable));
    boolean isRepeat = earlier != null && earlier.ids().contains(link.id());
    Slot own = new Slot(second, kind, isRepeat ? cable + place : cable);
    long apart =
        changes.tailMap(shared).keySet().stream()
            .takeWhile(slot -> slot.second() == second && slot.kind() == kind)
            .count();
    return apart < CABLES_APART || changes.containsKey(own) ? own : shared;
  }

  void add(ConsumerRecord<byte[], byte[]> record, Kind kind, EntryUpdate update) {
    Place place = new Place(record.partition(), record.offset());
    changes.merge(
        slot(record.timestamp() / 1000, kind, update, place),
        new Change(record.timestamp(), kind, 1, List.of(update), place, place),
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
