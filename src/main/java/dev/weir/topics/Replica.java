package dev.weir.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.topics.codec.Stamped;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** A compacted output topic as of some epoch, with the records of later epochs held back. */
final class Replica<T> {
  private final Function<byte[], Stamped<T>> decoder;
  private final Map<String, Slot<T>> slots = new HashMap<>();
  private final TreeMap<Long, List<Write<T>>> held = new TreeMap<>();
  private final List<Slot<T>> touched = new ArrayList<>();
  private long epoch;
  private long checksum;

  private record Write<T>(String id, long term, @Nullable T value) {}

  /** All that is known of a key, so that a record costs one lookup. */
  private static final class Slot<T> {
    private final String id;
    private long term;
    private boolean isTouched;
    private @Nullable T value;
    private @Nullable T shown;

    Slot(String id) {
      this.id = id;
    }
  }

  Replica(Function<byte[], Stamped<T>> decoder) {
    this.decoder = decoder;
  }

  /** Takes a record, and tells whether it belongs to the present epoch or an earlier one. */
  boolean add(ConsumerRecord<byte[], byte[]> record) {
    Stamped<T> read = Stamped.of(record, decoder);
    Write<T> write =
        new Write<>(new String(record.key(), UTF_8), read.term(record.key()), read.value());
    if (read.epoch() > epoch) {
      held.computeIfAbsent(read.epoch(), later -> new ArrayList<>()).add(write);
      return false;
    }
    apply(write);
    return true;
  }

  void advanceTo(long next) {
    epoch = next;
    while (!held.isEmpty() && held.firstKey() <= next) {
      held.pollFirstEntry().getValue().forEach(this::apply);
    }
  }

  private void apply(Write<T> write) {
    Slot<T> slot = slots.computeIfAbsent(write.id(), Slot::new);
    checksum += write.term() - slot.term;
    slot.term = write.term();
    slot.value = write.value();
    if (!slot.isTouched) {
      slot.isTouched = true;
      touched.add(slot);
    }
  }

  long checksum() {
    return checksum;
  }

  /** Shows the present values, and returns how they differ from those shown before. */
  List<Change<T>> show() {
    List<Change<T>> changes = new ArrayList<>(touched.size());
    for (Slot<T> slot : touched) {
      if (!Objects.equals(slot.shown, slot.value)) {
        changes.add(new Change<>(slot.id, slot.shown, slot.value));
      }
      slot.shown = slot.value;
      slot.isTouched = false;
      if (slot.value == null) {
        slots.remove(slot.id);
      }
    }
    touched.clear();
    return Collections.unmodifiableList(changes);
  }

  /** Returns a view of what was just shown. It holds until the next record is applied. */
  Map<String, T> values() {
    return new Values();
  }

  private final class Values extends AbstractMap<String, T> {
    @Override
    public @Nullable T get(@Nullable Object id) {
      Slot<T> slot = slots.get(id);
      return slot == null ? null : slot.value;
    }

    @Override
    public boolean containsKey(@Nullable Object id) {
      return slots.containsKey(id);
    }

    @Override
    public Set<Map.Entry<String, T>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Map.Entry<String, T>> iterator() {
          return slots.values().stream()
              .map(slot -> Map.entry(slot.id, requireNonNull(slot.value)))
              .iterator();
        }

        @Override
        public int size() {
          return slots.size();
        }
      };
    }
  }
}
