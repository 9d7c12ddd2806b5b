package dev.weir.flink.epoch;

import java.util.List;
import java.util.TreeMap;

/** Collects one value from each task. */
public final class OnePerTask<T> {
  private final TreeMap<Integer, T> values = new TreeMap<>();

  /** Returns all values in the order of the tasks once this is the last, and else none. */
  public List<T> add(int task, int tasks, T value) {
    values.put(task, value);
    if (values.size() < tasks) {
      return List.of();
    }
    List<T> all = List.copyOf(values.values());
    values.clear();
    return all;
  }
}
