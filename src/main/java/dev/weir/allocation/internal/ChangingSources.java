package dev.weir.allocation.internal;

import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.table.RouteNumbers;
import dev.weir.allocation.internal.table.RouteSet;
import dev.weir.allocation.internal.table.RouteSets;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.Source;
import dev.weir.model.internal.Buckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A source side whose sources are patched between solves, though never during one. */
public final class ChangingSources extends SourceSide {
  private static final int FEWEST_SORTED = 1000;

  private final RouteNumbers numbers = new RouteNumbers();
  private final RouteSets sets = new RouteSets(numbers);
  private final IntArrayList vacant = new IntArrayList();

  public ChangingSources() {
    super(true);
  }

  /**
   * Adds a source and returns its slot. Slots count from 0, and those of removed ones are reused.
   */
  public int add(Source source) {
    int slot = vacant.isEmpty() ? table.grow() : vacant.popInt();
    write(slot, source);
    return slot;
  }

  /** The old routes go last, so that those which stay need not be found again. */
  public void replace(int slot, Source source) {
    int route = table.route[slot];
    RouteSet set = table.set(slot);
    write(slot, source);
    release(route, set);
  }

  public void remove(int slot) {
    release(table.route[slot], table.set(slot));
    table.move(slot, SourceTable.VACANT);
    table.setSet(slot, null);
    if (slot < table.splits.length) {
      table.splits[slot] = null;
    }
    vacant.add(slot);
  }

  /**
   * Sorts the slots from the first on by route, if they are many, so that a solve reads its arrays
   * in order. No solve may have seen them yet. Returns the old slot of each, or none if they stay.
   */
  public int[] sortFrom(int first) {
    int count = table.size - first;
    if (count < Math.max(FEWEST_SORTED, table.size / 16) || !sets.isEmpty() || !vacant.isEmpty()) {
      return new int[0];
    }
    renumber(numbers.sort());
    int[] from = Buckets.order(Arrays.copyOfRange(table.route, first, table.size), numbers.size());
    Arrays.setAll(from, i -> first + from[i]);
    table.reorder(first, from);
    return from;
  }

  private void write(int slot, Source source) {
    boolean plain = source.routes().isEmpty() && source.ends() == null;
    table.write(slot, source, plain ? numbers.acquire(source.route()) : 0);
    table.setSet(slot, plain ? null : sets.acquire(source));
  }

  private void release(int route, @Nullable RouteSet set) {
    if (set == null) {
      numbers.release(route);
    } else {
      sets.release(set);
    }
  }

  @Override
  boolean hasSeveralRoutes() {
    return sets.hasSeveral();
  }

  @Override
  boolean prepare(Query.Begin begin) {
    boolean routed = sets.route(begin);
    renumber(numbers.compact());
    table.routes = numbers.resolve(begin.linkIds());
    if (routed && !sets.isEmpty()) {
      sets.prepare(table.routes, begin.bounds());
      for (int slot = 0; slot < table.size; slot++) {
        RouteSet set = table.set(slot);
        if (set != null) {
          table.move(slot, set.numbers[set.first]);
        }
      }
    }
    return routed;
  }

  private void renumber(int @Nullable [] renumbered) {
    if (renumbered != null) {
      sets.renumber(renumbered);
      for (int slot = 0; slot < table.size; slot++) {
        if (table.route[slot] != SourceTable.VACANT && table.set(slot) == null) {
          table.move(slot, renumbered[table.route[slot]]);
        }
      }
    }
  }
}
