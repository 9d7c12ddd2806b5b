package dev.weir.allocation.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Arithmetic on whole arrays. */
public final class Vectors {
  private Vectors() {}

  /** Adds one array of each item, in order. With one item, returns its array. */
  public static <T> double[] sum(List<T> items, Function<T, double[]> part) {
    List<double[]> parts = new ArrayList<>(items.size());
    for (T item : items) {
      parts.add(part.apply(item));
    }
    return sum(parts);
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
