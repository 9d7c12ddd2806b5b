package dev.weir.allocation;

import java.util.Arrays;
import java.util.List;

/** The textbook simplex method with Bland's rule, for the small programs of {@link Exchanges}. */
final class Simplex {

  private Simplex() {}

  /**
   * Tells whether some x &ge; 0 with {@code rows * x <= 0} has {@code profit * x > 0}. The rows
   * hold small whole numbers. Profits may span many decades, so each reduced profit is added up
   * anew.
   */
  static boolean hasProfitableRay(List<double[]> rows, double[] profit) {
    int columns = profit.length + rows.size();
    double[] value = Arrays.copyOf(profit, columns);
    double[][] table = new double[rows.size()][];
    int[] basis = new int[rows.size()];
    for (int row = 0; row < table.length; row++) {
      table[row] = Arrays.copyOf(rows.get(row), columns);
      Arrays.fill(table[row], profit.length, columns, 0);
      basis[row] = profit.length + row;
      table[row][basis[row]] = 1;
    }
    for (int column = entering(table, basis, value);
        column >= 0;
        column = entering(table, basis, value)) {
      int leaving = -1;
      for (int row = 0; row < table.length; row++) {
        if (table[row][column] > 0 && (leaving < 0 || basis[row] < basis[leaving])) {
          leaving = row;
        }
      }
      if (leaving < 0) {
        return true;
      }
      pivot(table, leaving, column, table[leaving][basis[leaving]]);
      basis[leaving] = column;
    }
    return false;
  }

  private static int entering(double[][] table, int[] basis, double[] value) {
    for (int column = 0; column < value.length; column++) {
      double reduced = value[column] * table[0][basis[0]];
      double size = Math.abs(reduced);
      for (int row = 0; row < table.length; row++) {
        reduced -= value[basis[row]] * table[row][column];
        size += Math.abs(value[basis[row]] * table[row][column]);
      }
      if (reduced > 1e-11 * size) {
        return column;
      }
    }
    return -1;
  }

  /** Bareiss's pivot keeps every entry a whole number: the true one times the last pivot. */
  private static void pivot(double[][] table, int leaving, int column, double last) {
    double[] pivot = table[leaving];
    for (int row = 0; row < table.length; row++) {
      double factor = table[row][column];
      for (int at = 0; row != leaving && at < pivot.length; at++) {
        table[row][at] = (table[row][at] * pivot[column] - factor * pivot[at]) / last;
      }
    }
  }
}
