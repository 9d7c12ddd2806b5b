package dev.weir.allocation.internal.algebra;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A square matrix as its rows, whose entries are positive and in no order.
 *
 * @param starts where each row begins, and where the last one ends
 */
public record SparseRows(int[] starts, int[] columns, double[] values) {
  public SparseRows plus(SparseRows other) {
    Builder sum = new Builder(starts.length - 1);
    for (int row = 0; row < starts.length - 1; row++) {
      addRow(row, sum);
      other.addRow(row, sum);
      sum.endRow();
    }
    return sum.build();
  }

  private void addRow(int row, Builder target) {
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      target.add(columns[at], values[at]);
    }
  }

  /** Builds one row after the other. */
  public static final class Builder {
    private final int[] starts;
    private final double[] row;
    private final IntArrayList columns = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();
    private int rows;

    public Builder(int size) {
      starts = new int[size + 1];
      row = new double[size];
    }

    public void add(int column, double value) {
      if (row[column] == 0) {
        columns.add(column);
      }
      row[column] += value;
    }

    public void endRow() {
      for (int at = starts[rows]; at < columns.size(); at++) {
        values.add(row[columns.getInt(at)]);
        row[columns.getInt(at)] = 0;
      }
      starts[++rows] = columns.size();
    }

    public SparseRows build() {
      return new SparseRows(starts, columns.toIntArray(), values.toDoubleArray());
    }
  }
}
