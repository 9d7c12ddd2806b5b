package dev.weir.allocation.internal.algebra;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;

/** Collects a {@link PairCoupling} from terms that come in any order. */
public final class PairSums {
  /** Up to this many links, a triangle of all pairs is quick to clear and to scan. */
  private static final int MOST_DENSE = 2048;

  private final int size;
  private final Long2DoubleOpenHashMap sparse = new Long2DoubleOpenHashMap();
  private final double[] triangle;

  public PairSums(int size) {
    this.size = size;
    triangle = new double[size <= MOST_DENSE ? size * (size - 1) / 2 : 0];
  }

  /** Adds to the entry of two different links. */
  public void add(int one, int other, double value) {
    int row = Math.max(one, other);
    int column = Math.min(one, other);
    if (size <= MOST_DENSE) {
      triangle[row * (row - 1) / 2 + column] += value;
    } else {
      sparse.addTo((long) row * size + column, value);
    }
  }

  /** Adds {@code weight * v * v'} here and to a diagonal, where v has values at some links. */
  public void addSquare(double weight, int[] links, double[] values, int count, double[] diagonal) {
    for (int j = 0; j < count; j++) {
      double scaled = weight * values[j];
      diagonal[links[j]] += scaled * values[j];
      for (int k = 0; k < j; k++) {
        add(links[j], links[k], scaled * values[k]);
      }
    }
  }

  /** Returns the sums, and starts again from 0. */
  public PairCoupling drain() {
    if (size <= MOST_DENSE) {
      return PairCoupling.drain(triangle, size);
    }
    long[] pairs = sparse.keySet().toLongArray();
    Arrays.sort(pairs);
    int[] starts = new int[size + 1];
    int[] columns = new int[pairs.length];
    double[] values = new double[pairs.length];
    for (int at = 0; at < pairs.length; at++) {
      starts[(int) (pairs[at] / size) + 1]++;
      columns[at] = (int) (pairs[at] % size);
      values[at] = sparse.get(pairs[at]);
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    sparse.clear();
    return new PairCoupling(starts, columns, values);
  }
}
