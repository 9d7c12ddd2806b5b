package dev.weir.model.internal;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Sorts by id, as {@link String#compareTo} does. Comparing two ids takes six reads from anywhere in
 * memory, so this sorts numbers made of their first characters, and compares only where those tie.
 */
public final class IdOrder {
  private static final int WIDEST = 0xFF;

  private IdOrder() {}

  public static <T> List<T> sorted(T[] items, Function<T, String> id) {
    String[] ids = Arrays.stream(items).map(id).toArray(String[]::new);
    int shared = sharedLength(ids);
    long[] keys = new long[ids.length];
    long[] places = new long[ids.length];
    Arrays.parallelSetAll(keys, i -> key(ids[i], shared));
    Arrays.setAll(places, i -> i);
    LongArrays.radixSort(keys, places);
    T[] sorted = items.clone();
    Arrays.setAll(sorted, i -> items[(int) places[i]]);
    for (int from = 0, to = 1; from < keys.length; to++) {
      if (to == keys.length || keys[to] != keys[from]) {
        if (to - from > 1) {
          Arrays.parallelSort(sorted, from, to, Comparator.comparing(id));
        }
        from = to;
      }
    }
    return List.of(sorted);
  }

  private static int sharedLength(String[] ids) {
    int shared = ids.length == 0 ? 0 : ids[0].length();
    for (int i = 1; i < ids.length && shared > 0; i++) {
      while (!ids[i].regionMatches(0, ids[0], 0, shared)) {
        shared--;
      }
    }
    return shared;
  }

  /** Packs eight characters, a byte each. One that may not fit ends the key. */
  private static long key(String id, int from) {
    long key = 0;
    int last = 0;
    for (int at = from; at < from + Long.BYTES; at++) {
      last = last == WIDEST ? WIDEST : at < id.length() ? Math.min(id.charAt(at), WIDEST) : 0;
      key = key << Byte.SIZE | last;
    }
    return key ^ Long.MIN_VALUE;
  }
}
