package dev.weir.allocation.internal;

import dev.weir.allocation.internal.table.RouteNumbers;
import dev.weir.allocation.internal.table.RouteTable;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** A source side whose sources are patched between solves, though never during one. */
public final class ChangingSources extends SourceSide {
  private final RouteNumbers numbers = new RouteNumbers();
  private final IntArrayList vacant = new IntArrayList();

  /**
   * Adds a source and returns its slot. Slots count from 0, and those of removed ones are reused.
   */
  public int add(Source source) {
    if (table.size == table.route.length) {
      table.resize(table.size + table.size / 2 + 16);
    }
    int slot = vacant.isEmpty() ? table.size++ : vacant.popInt();
    table.write(slot, source, numbers.acquire(source.route()));
    return slot;
  }

  public void replace(int slot, Source source) {
    numbers.release(table.route[slot]);
    table.write(slot, source, numbers.acquire(source.route()));
  }

  public void remove(int slot) {
    numbers.release(table.route[slot]);
    table.route[slot] = SourceTable.VACANT;
    vacant.add(slot);
  }

  @Override
  RouteTable routes(String @Nullable [] linkIds) {
    int[] renumbered = numbers.compact();
    for (int slot = 0; renumbered != null && slot < table.size; slot++) {
      if (table.route[slot] != SourceTable.VACANT) {
        table.route[slot] = renumbered[table.route[slot]];
      }
    }
    return numbers.resolve(linkIds);
  }
}
