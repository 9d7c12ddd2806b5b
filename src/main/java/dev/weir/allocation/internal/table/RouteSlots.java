package dev.weir.allocation.internal.table;

import dev.weir.model.internal.Buckets;

/** The slots of a task, listed route by route, and then the vacant ones. */
public final class RouteSlots {
  private final int[] starts;
  private final int[] slots;

  RouteSlots(int[] routeOf, int size, int routes) {
    int[] keys = new int[size];
    for (int slot = 0; slot < size; slot++) {
      keys[slot] = routeOf[slot] == SourceTable.VACANT ? routes : routeOf[slot];
    }
    starts = Buckets.starts(keys, routes + 1);
    slots = Buckets.order(keys, routes + 1);
  }

  /** Returns where a route begins among the {@link #slots}, and where the last one ends. */
  public int[] starts() {
    return starts;
  }

  public int[] slots() {
    return slots;
  }
}
