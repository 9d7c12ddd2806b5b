package dev.weir.allocation.internal.algebra;

/**
 * A dense Cholesky factor of some rows of a Hessian, scaled to a unit diagonal. Its inner loops run
 * along separate arrays at the same index, the form that the JIT vectorises.
 */
public final class Cholesky {
  /** Identical links make the matrix singular but for its damping, which rounding can undo. */
  static final double LEAST_PIVOT = 1e-14;

  private final double[][] upper;
  private final double[] scale;

  Cholesky(Hessian hessian, int[] rows) {
    this(dense(hessian, rows));
  }

  /** Factors a matrix in place. Only its upper triangle is read. */
  public Cholesky(double[][] matrix) {
    upper = matrix;
    scale = new double[upper.length];
    for (int i = 0; i < scale.length; i++) {
      scale[i] = 1 / Math.sqrt(upper[i][i]);
    }
    int[] earlier = new int[scale.length];
    for (int i = 0; i < scale.length; i++) {
      factorRow(i, earlier);
    }
  }

  private static double[][] dense(Hessian hessian, int[] rows) {
    double[][] matrix = new double[rows.length][rows.length];
    int[] places = Vectors.places(rows, hessian.size());
    for (Coupling coupling : hessian.couplings()) {
      coupling.addTo(matrix, places);
    }
    for (int i = 0; i < rows.length; i++) {
      matrix[i][i] = hessian.diagonal()[rows[i]];
    }
    return matrix;
  }

  private void factorRow(int i, int[] earlier) {
    double[] row = upper[i];
    for (int j = i + 1; j < row.length; j++) {
      row[j] = row[j] * scale[i] * scale[j];
    }
    row[i] = 1;
    int count = 0;
    for (int k = 0; k < i; k++) {
      if (upper[k][i] != 0) {
        earlier[count++] = k;
      }
    }
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      subtract(
          row,
          i,
          upper[earlier[k]],
          upper[earlier[k + 1]],
          upper[earlier[k + 2]],
          upper[earlier[k + 3]]);
    }
    for (; k < count; k++) {
      subtract(row, i, upper[earlier[k]][i], upper[earlier[k]]);
    }
    row[i] = Math.max(row[i], LEAST_PIVOT);
    double inverse = 1 / Math.sqrt(row[i]);
    for (int j = i; j < row.length; j++) {
      row[j] *= inverse;
    }
  }

  private static void subtract(
      double[] row, int from, double[] a, double[] b, double[] c, double[] d) {
    double fa = a[from];
    double fb = b[from];
    double fc = c[from];
    double fd = d[from];
    for (int j = from; j < row.length; j++) {
      row[j] -= fa * a[j] + fb * b[j] + fc * c[j] + fd * d[j];
    }
  }

  private static void subtract(double[] row, int from, double factor, double[] other) {
    for (int j = from; j < row.length; j++) {
      row[j] -= factor * other[j];
    }
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= scale[i];
    }
    for (int i = 0; i < x.length; i++) {
      x[i] /= upper[i][i];
      subtract(x, i + 1, x[i], upper[i]);
    }
    for (int i = x.length - 1; i >= 0; i--) {
      double sum = x[i];
      for (int j = i + 1; j < x.length; j++) {
        sum -= upper[i][j] * x[j];
      }
      x[i] = sum / upper[i][i];
    }
    for (int i = 0; i < x.length; i++) {
      x[i] *= scale[i];
    }
  }
}
