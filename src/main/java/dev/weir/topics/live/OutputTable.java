package dev.weir.topics.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An output topic by key. Of a key's records the one with the highest epoch counts, in whatever
 * order they come: a key may stand in two partitions, and a task that was given up may write late.
 *
 * @param <T> the value of a record
 * @param <R> all that is known of a key, so that a record costs one lookup
 */
public abstract class OutputTable<T, R extends OutputTable.Row> {
  private final Map<String, R> rows;
  private final List<R> tombstones = new ArrayList<>();
  private long checksum;

  /** What every table knows of a key. */
  public static class Row {
    private final String id;
    private long epoch;
    private long term;
    private boolean live;

    protected Row(String id) {
      this.id = id;
    }

    public final String id() {
      return id;
    }
  }

  protected OutputTable(Map<String, R> rows) {
    this.rows = rows;
  }

  protected abstract R newRow(String id);

  /** Stores the value that now counts, which is null for a removal. */
  protected abstract void set(R row, @Nullable T value);

  /** Tells whether a row must stay although it has no value. */
  protected abstract boolean isNeeded(R row);

  protected final Map<String, R> rows() {
    return rows;
  }

  protected final R row(String id) {
    R row = rows.get(id);
    if (row == null) {
      row = newRow(id);
      rows.put(id, row);
    }
    return row;
  }

  /** Takes a record with its term of the {@link Checksum}, unless its key has a later one. */
  public final void put(String id, long epoch, @Nullable T value, long term) {
    R row = row(id);
    Row known = row;
    if (epoch > known.epoch || (epoch == known.epoch && !known.live)) {
      store(row, epoch, value, term);
    }
  }

  private void store(R row, long epoch, @Nullable T value, long term) {
    Row known = row;
    checksum += term - known.term;
    known.epoch = epoch;
    known.term = term;
    known.live = value != null;
    set(row, value);
    if (value == null) {
      tombstones.add(row);
    }
  }

  public final long checksum() {
    return checksum;
  }

  /**
   * Drops a row that holds nothing, unless it must still outrank the earlier records of its key.
   */
  protected final void dropIfEmpty(R row) {
    Row known = row;
    if (!known.live && known.epoch == 0 && !isNeeded(row)) {
      rows.remove(known.id, row);
    }
  }

  /** Forgets removed keys. After a whole epoch, no earlier record is put any more. */
  final void dropTombstones() {
    for (R row : tombstones) {
      Row known = row;
      known.epoch = known.live ? known.epoch : 0;
      dropIfEmpty(row);
    }
    tombstones.clear();
  }

  /** Removes every value, before the topic is read again. */
  protected void clear() {
    rows.values().forEach(row -> store(row, 0, null, 0));
  }
}
