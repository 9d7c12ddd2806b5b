package dev.weir.hierarchy.vectors;

import java.util.Arrays;

/** Arithmetic and checks on plain arrays, so that the solver itself needs no matrix library. */
public final class Vectors {
  private Vectors() {}

  public static double[] addScaled(double[] x, double factor, double[] direction) {
    requireLength(x, direction.length);
    double[] sum = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      sum[i] = x[i] + factor * direction[i];
    }
    return sum;
  }

  public static double dot(double[] x, double[] y) {
    requireLength(x, y.length);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  public static double[] multiply(double[][] rows, double[] x) {
    return Arrays.stream(rows).mapToDouble(row -> dot(x, row)).toArray();
  }

  public static double norm(double[] x) {
    double squared = dot(x, x);
    if (squared > Double.MIN_NORMAL && squared < Double.MAX_VALUE) {
      return Math.sqrt(squared);
    }
    // The squares left the range of a double, which the norm itself may not.
    return Arrays.stream(x).reduce(0, StrictMath::hypot);
  }

  public static double[] divide(double[] x, double divisor) {
    return Arrays.stream(x).map(value -> value / divisor).toArray();
  }

  public static double distance(double[] x, double[] y) {
    return norm(addScaled(x, -1, y));
  }

  public static double[] finiteCopy(String name, double[] values) {
    require(values.length > 0, name + " is empty");
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(
            name + "[" + i + "] must be finite, but is " + values[i]);
      }
    }
    return values.clone();
  }

  public static double[][] finiteRows(String name, double[][] rows, int height, int width) {
    require(
        rows.length == height && Arrays.stream(rows).allMatch(row -> row.length == width),
        name + " must have " + height + " rows of " + width + " numbers");
    double[][] copy = new double[height][];
    Arrays.setAll(copy, i -> finiteCopy(name + "[" + i + "]", rows[i]));
    return copy;
  }

  public static void requireLength(double[] x, int length) {
    if (x.length != length) {
      throw new IllegalArgumentException(
          "expected " + length + " coordinates, but got " + x.length);
    }
  }

  public static void requirePositive(String name, double value) {
    require(
        value > 0 && Double.isFinite(value),
        name + " must be positive and finite, but is " + value);
  }

  public static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
