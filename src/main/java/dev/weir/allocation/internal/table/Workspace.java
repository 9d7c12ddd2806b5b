package dev.weir.allocation.internal.table;

import java.util.Arrays;

/** The large arrays of a task, kept between levels and solves so that an epoch makes no garbage. */
public final class Workspace {
  private double[] rates = {};
  private double[] terms = {};
  private double[] triangle = {};
  private int[] members = {};
  private int[] hops = {};

  /** Returns at least this many zeros. */
  public double[] rates(int size) {
    rates = atLeast(rates, size);
    Arrays.fill(rates, 0, size, 0);
    return rates;
  }

  public double[] terms(int size) {
    terms = atLeast(terms, size);
    return terms;
  }

  public int[] members(int size) {
    members = atLeast(members, size);
    return members;
  }

  /** Returns zeros, which the caller must leave as zeros. */
  public double[] triangle(int size) {
    triangle = atLeast(triangle, size);
    return triangle;
  }

  public int[] hops(int size) {
    hops = atLeast(hops, size);
    return hops;
  }

  private static int[] atLeast(int[] array, int size) {
    return array.length < size ? new int[size + size / 16] : array;
  }

  private static double[] atLeast(double[] array, int size) {
    return array.length < size ? new double[size + size / 16] : array;
  }
}
