package dev.weir.allocation.internal.table;

/** The slots of a task that hold a source, listed route by route. */
public final class RouteSlots {
  private final int[] starts;
  private final int[] slots;

  RouteSlots(int[] routeOf, int size, int routes) {
    starts = new int[routes + 1];
    for (int slot = 0; slot < size; slot++) {
      if (routeOf[slot] != SourceTable.VACANT) {
        starts[routeOf[slot] + 1]++;
      }
    }
    for (int route = 0; route < routes; route++) {
      starts[route + 1] += starts[route];
    }
    slots = new int[starts[routes]];
    int[] next = starts.clone();
    for (int slot = 0; slot < size; slot++) {
      if (routeOf[slot] != SourceTable.VACANT) {
        slots[next[routeOf[slot]]++] = slot;
      }
    }
  }

  /** Returns where a route begins among the {@link #slots}, and where the last one ends. */
  public int[] starts() {
    return starts;
  }

  public int[] slots() {
    return slots;
  }
}
