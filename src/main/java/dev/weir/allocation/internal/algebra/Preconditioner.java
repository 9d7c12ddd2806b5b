package dev.weir.allocation.internal.algebra;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A rough inverse of a Hessian among its free links. The diagonal alone serves badly where one
 * route has most of the slope of several links, since their rows are then nearly equal. So links
 * that have the same steepest route form a block, of the diagonal and that route's coupling, which
 * the Sherman-Morrison formula inverts.
 */
final class Preconditioner {
  /** A block leaves a link at least this part of its diagonal, which keeps it far from singular. */
  private static final double LEAST_REST = 1e-3;

  /** The inverse of each link's diagonal, less its block's slope. It is 0 for a fixed link. */
  private final double[] inverse;

  /** The links that are in a block, and the block of each. */
  private final int[] members;

  private final int[] blocks;
  private final double[] factors;
  private final double[] sums;

  Preconditioner(Hessian hessian, boolean[] fixed) {
    double[] diagonal = hessian.diagonal();
    SteepestRoutes steepest = hessian.steepest();
    int[] counts = new int[steepest.routes()];
    for (int link = 0; link < fixed.length; link++) {
      if (!fixed[link] && steepest.slope(link) > 0) {
        counts[steepest.route(link)]++;
      }
    }
    inverse = new double[fixed.length];
    IntArrayList joined = new IntArrayList();
    for (int link = 0; link < fixed.length; link++) {
      double rest = diagonal[link];
      if (!fixed[link] && steepest.slope(link) > 0 && counts[steepest.route(link)] > 1) {
        joined.add(link);
        rest = Math.max(rest - steepest.slope(link), LEAST_REST * rest);
      }
      inverse[link] = fixed[link] ? 0 : 1 / rest;
    }
    members = joined.toIntArray();
    blocks = new int[members.length];
    factors = new double[members.length];
    sums = new double[number(steepest)];
    sum(inverse);
    for (int k = 0; k < members.length; k++) {
      factors[k] = inverse[members[k]] / (1 / steepest.slope(members[k]) + sums[blocks[k]]);
    }
  }

  /** Numbers the blocks from 0, and returns how many there are. */
  private int number(SteepestRoutes steepest) {
    int[] numbers = new int[steepest.routes()];
    int count = 0;
    for (int k = 0; k < members.length; k++) {
      int route = steepest.route(members[k]);
      if (numbers[route] == 0) {
        numbers[route] = ++count;
      }
      blocks[k] = numbers[route] - 1;
    }
    return count;
  }

  private void sum(double[] byLink) {
    Arrays.fill(sums, 0);
    for (int k = 0; k < members.length; k++) {
      sums[blocks[k]] += byLink[members[k]];
    }
  }

  /** Writes the rough inverse times a vector to the target, and returns their dot product. */
  double apply(double[] vector, double[] target) {
    double energy = 0;
    for (int link = 0; link < vector.length; link++) {
      target[link] = vector[link] * inverse[link];
      energy += target[link] * vector[link];
    }
    sum(target);
    for (int k = 0; k < members.length; k++) {
      double less = factors[k] * sums[blocks[k]];
      target[members[k]] -= less;
      energy -= less * vector[members[k]];
    }
    return energy;
  }
}
