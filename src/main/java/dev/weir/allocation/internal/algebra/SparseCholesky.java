package dev.weir.allocation.internal.algebra;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a positive definite system in time and memory that follow its sparsity. Rows with few
 * entries are eliminated one by one, the shortest first. The core that remains is factored as a
 * dense matrix, or left to {@link LinearSolver} if it is large.
 */
public final class SparseCholesky {
  /**
   * Eliminating a longer row through hash tables costs more than leaving it in the core, and far
   * sooner where the core can be factored.
   */
  private static final int LONGEST_ROW = 64;

  /** A system this small is all core. */
  private static final int FEWEST_ROWS = 200;

  /** For a larger core, conjugate gradients are worth a try before it is factored. */
  private static final int LARGEST_CORE = 400;

  private final double[] pivots;
  private final List<Row> eliminated = new ArrayList<>();
  private final int[] core;
  private final Hessian rest;
  private final @Nullable Cholesky factor;

  private record Row(int number, int[] columns, double[] values) {}

  public SparseCholesky(double[] diagonal, PairCoupling pairs) {
    pivots = diagonal.clone();
    int size = pivots.length;
    int most = LinearSolver.isIterated(size) ? LONGEST_ROW : LONGEST_ROW / 8;
    boolean sparse = size >= FEWEST_ROWS && shortRows(pairs, Math.min(most, size / 10)) >= size / 2;
    boolean[] gone = new boolean[size];
    Int2DoubleOpenHashMap[] rows = sparse ? rowsOf(pairs) : new Int2DoubleOpenHashMap[0];
    for (int longest = 2; sparse && longest <= most; longest *= 2) {
      eliminateUpTo(longest, rows, gone);
    }
    core = Vectors.where(size, row -> !gone[row]);
    rest = new Hessian(Vectors.pick(pivots, core), List.of(sparse ? among(core, rows) : pairs));
    factor =
        core.length > LARGEST_CORE
            ? null
            : new Cholesky(rest, IntStream.range(0, core.length).toArray());
  }

  /** Counts the rows of at most some length. Few of them do not pay for the hash tables. */
  private static long shortRows(PairCoupling pairs, int longest) {
    int[] lengths = new int[pairs.starts().length - 1];
    Arrays.setAll(lengths, row -> pairs.starts()[row + 1] - pairs.starts()[row]);
    for (int at = 0; at < pairs.starts()[lengths.length]; at++) {
      lengths[pairs.columns()[at]]++;
    }
    return Arrays.stream(lengths).filter(length -> length <= longest).count();
  }

  private static Int2DoubleOpenHashMap[] rowsOf(PairCoupling pairs) {
    Int2DoubleOpenHashMap[] rows = new Int2DoubleOpenHashMap[pairs.starts().length - 1];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = new Int2DoubleOpenHashMap(2);
      for (int at = pairs.starts()[row]; at < pairs.starts()[row + 1]; at++) {
        rows[row].put(pairs.columns()[at], pairs.values()[at]);
        rows[pairs.columns()[at]].put(row, pairs.values()[at]);
      }
    }
    return rows;
  }

  private void eliminateUpTo(int longest, Int2DoubleOpenHashMap[] rows, boolean[] gone) {
    for (int before = -1; eliminated.size() > before; ) {
      before = eliminated.size();
      for (int row = 0; row < rows.length; row++) {
        int left = rows.length - eliminated.size();
        if (!gone[row] && rows[row].size() <= Math.min(longest, left / 10)) {
          gone[row] = true;
          eliminate(row, rows);
        }
      }
    }
  }

  private void eliminate(int row, Int2DoubleOpenHashMap[] rows) {
    int[] columns = rows[row].keySet().toIntArray();
    double[] values = Arrays.stream(columns).mapToDouble(rows[row]::get).toArray();
    for (int j = 0; j < columns.length; j++) {
      double multiple = values[j] / pivots[row];
      double pivot = pivots[columns[j]];
      pivots[columns[j]] = Math.max(pivot - multiple * values[j], Cholesky.LEAST_PIVOT * pivot);
      rows[columns[j]].remove(row);
      for (int k = 0; k < j; k++) {
        rows[columns[j]].addTo(columns[k], -multiple * values[k]);
        rows[columns[k]].addTo(columns[j], -multiple * values[k]);
      }
    }
    eliminated.add(new Row(row, columns, values));
  }

  private static PairCoupling among(int[] core, Int2DoubleOpenHashMap[] rows) {
    int[] places = Vectors.places(core, rows.length);
    PairSums sums = new PairSums(core.length);
    for (int row : core) {
      for (int column : rows[row].keySet().toIntArray()) {
        if (column < row) {
          sums.add(places[row], places[column], rows[row].get(column));
        }
      }
    }
    return sums.drain();
  }

  /**
   * Returns the solution for a right-hand side.
   *
   * @param allowed the error that each equation may keep, if the core is iterated
   */
  public double[] solve(double[] right, double[] allowed) {
    double[] x = right.clone();
    for (Row row : eliminated) {
      x[row.number] /= pivots[row.number];
      for (int k = 0; k < row.columns.length; k++) {
        x[row.columns[k]] -= row.values[k] * x[row.number];
      }
    }
    double[] inCore = solveCore(Vectors.pick(x, core), Vectors.pick(allowed, core));
    for (int i = 0; i < core.length; i++) {
      x[core[i]] = inCore[i];
    }
    for (int at = eliminated.size() - 1; at >= 0; at--) {
      Row row = eliminated.get(at);
      x[row.number] -= Vectors.dot(row.values, Vectors.pick(x, row.columns)) / pivots[row.number];
    }
    return x;
  }

  private double[] solveCore(double[] right, double[] allowed) {
    if (factor != null) {
      factor.solve(right);
      return right;
    }
    double[] x = new double[right.length];
    Arrays.setAll(right, i -> -right[i]);
    LinearSolver.solve(rest, right, new boolean[x.length], x, allowed, 1);
    return x;
  }
}
