package dev.weir.topics.live;

import static java.util.Objects.requireNonNull;

import dev.weir.topics.Change;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An output table that keeps whole values, and tells what changed since it was last shown. */
public final class ChangeTable<T> extends OutputTable<T, ChangeTable.Slot<T>> {
  private final List<Slot<T>> touched = new ArrayList<>();

  /** A key's present value, and the one that was last shown. */
  public static final class Slot<T> extends OutputTable.Row {
    private boolean isTouched;
    private @Nullable T value;
    private @Nullable T shown;

    Slot(String id) {
      super(id);
    }
  }

  public ChangeTable() {
    // In the order of arrival, a pass over all rows reads memory in order.
    super(new LinkedHashMap<>());
  }

  @Override
  protected Slot<T> newRow(String id) {
    return new Slot<>(id);
  }

  @Override
  protected void set(Slot<T> slot, @Nullable T value) {
    slot.value = value;
    if (!slot.isTouched) {
      slot.isTouched = true;
      touched.add(slot);
    }
  }

  @Override
  protected boolean isNeeded(Slot<T> slot) {
    return slot.isTouched;
  }

  /** Shows the values of a whole epoch, and returns how they differ from those shown before. */
  public List<Change<T>> show() {
    List<Change<T>> changes = new ArrayList<>(touched.size());
    for (Slot<T> slot : touched) {
      if (!Objects.equals(slot.shown, slot.value)) {
        changes.add(new Change<>(slot.id(), slot.shown, slot.value));
      }
      slot.shown = slot.value;
      slot.isTouched = false;
      dropIfEmpty(slot);
    }
    touched.clear();
    return Collections.unmodifiableList(changes);
  }

  /** Returns the value that was last shown, whatever has been put since. */
  public @Nullable T shown(@Nullable Object id) {
    Slot<T> slot = rows().get(id);
    return slot == null ? null : slot.shown;
  }

  /** Returns a view of what was just shown. It holds until the next record is put. */
  public Map<String, T> values() {
    return new Values();
  }

  private final class Values extends AbstractMap<String, T> {
    @Override
    public @Nullable T get(@Nullable Object id) {
      return shown(id);
    }

    @Override
    public boolean containsKey(@Nullable Object id) {
      return shown(id) != null;
    }

    @Override
    public Set<Map.Entry<String, T>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Map.Entry<String, T>> iterator() {
          Iterator<Slot<T>> slots = rows().values().iterator();
          return new Iterator<>() {
            @Override
            public boolean hasNext() {
              return slots.hasNext();
            }

            @Override
            public Map.Entry<String, T> next() {
              Slot<T> slot = slots.next();
              return Map.entry(slot.id(), requireNonNull(slot.shown));
            }
          };
        }

        @Override
        public int size() {
          return rows().size();
        }
      };
    }
  }
}
