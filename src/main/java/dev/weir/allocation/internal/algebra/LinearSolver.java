package dev.weir.allocation.internal.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Solves the Newton systems of one level. It tries conjugate gradients for as long as a Cholesky
 * factorisation would take, and only then factors. Small systems are therefore always factored.
 */
public final class LinearSolver {
  private static final int MOST_FACTORED = 3000;
  private static final int MOST_ITERATIONS = 3000;

  /** How many multiplications of a dense factorisation run in the time of one sparse one. */
  private static final int DENSE_SPEEDUP = 6;

  private LinearSolver() {}

  /** Tells whether a system is too large to factor, and so is always iterated. */
  public static boolean isIterated(int size) {
    return size > MOST_FACTORED;
  }

  /**
   * Moves the entries of the step that are not fixed until {@code slack + hessian * step} is 0 at
   * them, to within the accuracy times the capacity. Returns that sum with its sign turned.
   */
  public static double[] solve(
      Hessian hessian,
      double[] slack,
      boolean[] fixed,
      double[] step,
      double[] capacity,
      double accuracy) {
    IntArrayList free = new IntArrayList();
    for (int i = 0; i < fixed.length; i++) {
      if (!fixed[i]) {
        free.add(i);
      }
    }
    long size = free.size();
    long affordable = size * size * size / (6 * DENSE_SPEEDUP) / (hessian.cost() + 8 * size + 1);
    int limit =
        isIterated(free.size()) ? MOST_ITERATIONS : (int) Math.min(affordable, MOST_ITERATIONS);
    double[] start = step.clone();
    if (limit >= 20) {
      double[] miss = miss(hessian, slack, step);
      if (iterate(hessian, miss, fixed, step, capacity, accuracy, limit)
          || isIterated(free.size())) {
        return miss;
      }
    }
    int[] rows = free.toIntArray();
    for (int i = 0; i < step.length; i++) {
      step[i] = fixed[i] ? start[i] : 0;
    }
    double[] solution = Vectors.pick(miss(hessian, slack, step), rows);
    new Cholesky(hessian, rows).solve(solution);
    for (int i = 0; i < rows.length; i++) {
      step[rows[i]] = solution[i];
    }
    return miss(hessian, slack, step);
  }

  private static double[] miss(Hessian hessian, double[] slack, double[] step) {
    double[] miss = hessian.times(step);
    for (int i = 0; i < miss.length; i++) {
      miss[i] = -slack[i] - miss[i];
    }
    return miss;
  }

  /** Preconditioned conjugate gradients. Tells whether they converged. */
  private static boolean iterate(
      Hessian hessian,
      double[] miss,
      boolean[] fixed,
      double[] step,
      double[] capacity,
      double accuracy,
      int limit) {
    int size = miss.length;
    double[] allowed = new double[size];
    for (int i = 0; i < size; i++) {
      allowed[i] = fixed[i] ? Double.POSITIVE_INFINITY : accuracy * capacity[i];
    }
    if (isWithin(miss, allowed)) {
      return true;
    }
    Preconditioner rough = new Preconditioner(hessian, fixed);
    double[] direction = new double[size];
    double[] product = new double[size];
    double energy = 0;
    for (int iteration = 0; iteration < limit; iteration++) {
      double last = energy;
      energy = rough.apply(miss, product);
      turn(direction, last > 0 ? energy / last : 0, product);
      hessian.multiply(direction, product);
      double length = energy / Vectors.dot(direction, product);
      if (!(length > 0 && Double.isFinite(length))) {
        return false;
      }
      Vectors.addScaled(step, length, direction);
      Vectors.addScaled(miss, -length, product);
      if (isWithin(miss, allowed)) {
        return true;
      }
    }
    return false;
  }

  /** Makes the next conjugate direction, from a part of the last and the preconditioned miss. */
  private static void turn(double[] direction, double kept, double[] towards) {
    for (int i = 0; i < direction.length; i++) {
      direction[i] = towards[i] + kept * direction[i];
    }
  }

  private static boolean isWithin(double[] miss, double[] allowed) {
    for (int i = 0; i < miss.length; i++) {
      if (!(Math.abs(miss[i]) <= allowed[i])) {
        return false;
      }
    }
    return true;
  }
}
