package dev.weir.allocation.internal.table;

import dev.weir.allocation.internal.algebra.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One field of all slots. Most networks leave most fields at their default, which takes no memory.
 */
public final class Column {
  private final double usual;
  private double @Nullable [] values;
  private int capacity;

  Column(double usual) {
    this.usual = usual;
  }

  public double at(int slot) {
    double[] stored = values;
    return stored == null ? usual : stored[slot];
  }

  void set(int slot, double value) {
    if (values == null && value != usual) {
      values = Vectors.filled(capacity, usual);
    }
    if (values != null) {
      values[slot] = value;
    }
  }

  void resize(int newCapacity) {
    capacity = newCapacity;
    values = values == null ? null : Arrays.copyOf(values, capacity);
  }

  void reorder(int first, int[] from) {
    if (values != null) {
      System.arraycopy(Vectors.pick(values, from), 0, values, first, from.length);
    }
  }
}
