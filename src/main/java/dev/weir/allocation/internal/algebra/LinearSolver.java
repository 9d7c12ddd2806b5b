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

  /** Conjugate gradients, preconditioned by the diagonal. Tells whether they converged. */
  private static boolean iterate(
      Hessian hessian,
      double[] miss,
      boolean[] fixed,
      double[] step,
      double[] capacity,
      double accuracy,
      int limit) {
    int size = miss.length;
    double[] inverse = new double[size];
    double[] allowed = new double[size];
    for (int i = 0; i < size; i++) {
      inverse[i] = fixed[i] ? 0 : 1 / hessian.diagonal()[i];
      allowed[i] = fixed[i] ? Double.POSITIVE_INFINITY : accuracy * capacity[i];
    }
    double[] direction = new double[size];
    double[] product = new double[size];
    double energy = 0;
    for (int iteration = 0; iteration < limit; iteration++) {
      if (isWithin(miss, allowed)) {
        return true;
      }
      energy = turn(direction, miss, inverse, energy);
      hessian.multiply(direction, product);
      double length = energy / Vectors.dot(direction, product);
      if (!(length > 0 && Double.isFinite(length))) {
        return false;
      }
      Vectors.addScaled(step, length, direction);
      Vectors.addScaled(miss, -length, product);
    }
    return false;
  }

  /** Makes the next conjugate direction, and returns the preconditioned square of the miss. */
  private static double turn(double[] direction, double[] miss, double[] inverse, double last) {
    double energy = 0;
    for (int i = 0; i < miss.length; i++) {
      energy += miss[i] * inverse[i] * miss[i];
    }
    double kept = last > 0 ? energy / last : 0;
    for (int i = 0; i < miss.length; i++) {
      direction[i] = miss[i] * inverse[i] + kept * direction[i];
    }
    return energy;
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
