package dev.weir.model.internal;

/** A counting sort, of items whose keys are from 0 to below some limit. */
public final class Buckets {
  private Buckets() {}

  /** Returns the place of the first item with each key, and then the number of items. */
  public static int[] starts(int[] keys, int limit) {
    int[] starts = new int[limit + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int key = 0; key < limit; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  /** Returns the items by rising key. Those with one key keep their order. */
  public static int[] order(int[] keys, int limit) {
    int[] next = starts(keys, limit);
    int[] order = new int[keys.length];
    for (int item = 0; item < keys.length; item++) {
      order[next[keys[item]]++] = item;
    }
    return order;
  }
}
