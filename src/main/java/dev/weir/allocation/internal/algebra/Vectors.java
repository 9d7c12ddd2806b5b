package dev.weir.allocation.internal.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on whole arrays. */
public final class Vectors {
  private Vectors() {}

  public static double[] plus(double[] left, double[] right) {
    double[] sum = left.clone();
    addScaled(sum, 1, right);
    return sum;
  }

  public static double[] join(double[] first, double[] second) {
    double[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }

  public static int[] join(int[] first, int[] second) {
    int[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }

  /** Returns the numbers below the size that pass a test, in their order. */
  public static int[] where(int size, IntPredicate test) {
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        found.add(i);
      }
    }
    return found.toIntArray();
  }

  /** Adds arrays of one length, in order. With one array, returns that array. */
  public static double[] sum(List<double[]> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] sum = parts.get(0).clone();
    for (double[] part : parts.subList(1, parts.size())) {
      addScaled(sum, 1, part);
    }
    return sum;
  }

  public static void addScaled(double[] target, double factor, double[] values) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** Returns the largest magnitude, or 0 if there is none. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Returns the first number below the size at which a function is least. */
  public static int leastAt(int size, IntToDoubleFunction value) {
    int best = 0;
    for (int i = 1; i < size; i++) {
      best = value.applyAsDouble(i) < value.applyAsDouble(best) ? i : best;
    }
    return best;
  }

  public static double[] pick(double[] values, int[] indexes) {
    double[] picked = new double[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }

  /** Returns, for each number below the size, its place among the indexes, or -1. */
  public static int[] places(int[] indexes, int size) {
    int[] places = new int[size];
    Arrays.fill(places, -1);
    for (int i = 0; i < indexes.length; i++) {
      places[indexes[i]] = i;
    }
    return places;
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** Proportional fairness is the usual case, and needs no call to pow. */
  public static double power(double base, double exponent) {
    return exponent == 1 ? base : Math.pow(base, exponent);
  }
}
