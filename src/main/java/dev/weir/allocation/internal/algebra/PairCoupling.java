package dev.weir.allocation.internal.algebra;

import java.util.Arrays;

/**
 * A coupling as the rows of its lower triangle. Its size does not grow with the number of sources.
 *
 * @param starts where each row begins, and where the last one ends
 * @param columns rising within a row, and below the row's own number
 */
public record PairCoupling(int[] starts, int[] columns, double[] values) implements Coupling {
  /** Takes the entries out of a packed lower triangle, and leaves it all zero. */
  public static PairCoupling drain(double[] triangle, int size) {
    Builder out = new Builder(size, 16 * size);
    for (int row = 0; row < size; row++) {
      out.drainRow(row, triangle, row * (row - 1) / 2);
    }
    return out.build();
  }

  /** Returns which entry lies at each place of a packed lower triangle that has one. */
  public int[] entriesInTriangle() {
    int size = starts.length - 1;
    int[] entries = new int[size * (size - 1) / 2];
    for (int row = 0; row < size; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        entries[row * (row - 1) / 2 + columns[k]] = k;
      }
    }
    return entries;
  }

  /** Returns the same pairs with other values, less those whose value is 0. */
  public PairCoupling with(double[] others) {
    Builder out = new Builder(starts.length - 1, others.length);
    for (int row = 0; row < starts.length - 1; row++) {
      out.fillRow(row, this, others);
    }
    return out.build();
  }

  /**
   * Adds a coupling of the same links, so that a product costs the same for any number of tasks.
   */
  public PairCoupling plus(PairCoupling other) {
    Builder out = new Builder(starts.length - 1, values.length + other.values.length);
    for (int row = 0; row < starts.length - 1; row++) {
      out.mergeRow(row, this, other);
    }
    return out.build();
  }

  @Override
  public PairCoupling restrict(int[] places, int size) {
    if (size == places.length) {
      return this;
    }
    Builder out = new Builder(size, values.length);
    for (int row = 0; row < places.length; row++) {
      if (places[row] >= 0) {
        out.copyRow(this, row, places);
      }
    }
    return out.build();
  }

  @Override
  public void addProduct(double[] vector, double[] target) {
    for (int row = 0; row < vector.length; row++) {
      double own = vector[row];
      double sum = 0;
      for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
        int column = columns[k];
        sum += values[k] * vector[column];
        target[column] += values[k] * own;
      }
      target[row] += sum;
    }
  }

  @Override
  public void addTo(double[][] upper, int[] places) {
    for (int row = 0; row < places.length; row++) {
      for (int k = starts[row]; k < starts[row + 1] && places[row] >= 0; k++) {
        if (places[columns[k]] >= 0) {
          upper[places[columns[k]]][places[row]] += values[k];
        }
      }
    }
  }

  @Override
  public long cost() {
    return 2L * values.length;
  }

  private static final class Builder {
    private final int[] starts;
    private int[] columns;
    private double[] values;
    private int count;

    Builder(int size, int expected) {
      starts = new int[size + 1];
      columns = new int[expected + size];
      values = new double[expected + size];
    }

    void drainRow(int row, double[] source, int offset) {
      if (count + row > columns.length) {
        columns = Arrays.copyOf(columns, 2 * columns.length);
        values = Arrays.copyOf(values, columns.length);
      }
      int next = count;
      for (int column = 0; column < row; column++) {
        double value = source[offset + column];
        if (value != 0) {
          columns[next] = column;
          values[next++] = value;
          source[offset + column] = 0;
        }
      }
      count = next;
      starts[row + 1] = next;
    }

    void fillRow(int row, PairCoupling pairs, double[] others) {
      int next = count;
      for (int k = pairs.starts[row], end = pairs.starts[row + 1]; k < end; k++) {
        if (others[k] != 0) {
          columns[next] = pairs.columns[k];
          values[next++] = others[k];
        }
      }
      count = next;
      starts[row + 1] = next;
    }

    /** Sums a row of two couplings, whose columns rise. */
    void mergeRow(int row, PairCoupling one, PairCoupling other) {
      int j = one.starts[row];
      int k = other.starts[row];
      while (j < one.starts[row + 1] || k < other.starts[row + 1]) {
        int first = j < one.starts[row + 1] ? one.columns[j] : row;
        int second = k < other.starts[row + 1] ? other.columns[k] : row;
        columns[count] = Math.min(first, second);
        values[count++] =
            (first <= second ? one.values[j++] : 0) + (second <= first ? other.values[k++] : 0);
      }
      starts[row + 1] = count;
    }

    void copyRow(PairCoupling from, int row, int[] places) {
      for (int k = from.starts[row]; k < from.starts[row + 1]; k++) {
        int place = places[from.columns[k]];
        if (place >= 0) {
          columns[count] = place;
          values[count++] = from.values[k];
        }
      }
      starts[places[row] + 1] = count;
    }

    PairCoupling build() {
      return new PairCoupling(starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
    }
  }
}
