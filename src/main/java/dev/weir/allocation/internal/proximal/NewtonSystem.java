package dev.weir.allocation.internal.proximal;

import dev.weir.allocation.internal.algebra.Hessian;
import dev.weir.allocation.internal.algebra.PairCoupling;
import dev.weir.allocation.internal.algebra.PairSums;
import dev.weir.allocation.internal.algebra.SparseCholesky;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.ProximalReply;
import java.util.Arrays;
import java.util.List;

/**
 * The quadratic model of the dual over the watched links. Its matrix is that of the sources'
 * slopes, plus {@code ease * a * a'} for each column with the amounts a. A program's only column
 * may span all links, so it stays out of the sparse matrix, and the Sherman-Morrison formula adds
 * it.
 */
final class NewtonSystem {
  private static final int MOST_SWEEPS = 30;

  /** After so many sweeps no link is freed any more, which ends a cycle. */
  private static final int FREEING_SWEEPS = 8;

  private final double[] slope;
  private final PairCoupling pairs;
  private final double[] dense;
  private final int[] sides;

  NewtonSystem(ProximalReply.Response response, int[] watched, Program program, double[] prices) {
    int[] places = Vectors.places(watched, prices.length);
    slope = response.slope().clone();
    sides = Arrays.stream(watched).map(link -> program.sides[link]).toArray();
    dense = new double[watched.length];
    PairSums sums = new PairSums(program.columns.size() > 1 ? watched.length : 0);
    for (Column column : program.columns) {
      int[] inView = Vectors.where(column.links().length, k -> places[column.links()[k]] >= 0);
      double[] amounts = Vectors.pick(column.amounts(), inView);
      Arrays.setAll(inView, k -> places[column.links()[inView[k]]]);
      double ease = column.isFree(prices) ? column.ease() : 0;
      if (program.columns.size() > 1) {
        sums.addSquare(ease, inView, amounts, inView.length, slope);
      } else {
        for (int k = 0; k < inView.length; k++) {
          dense[inView[k]] = Math.sqrt(ease) * amounts[k];
        }
      }
    }
    pairs = program.columns.size() > 1 ? response.pairs().plus(sums.drain()) : response.pairs();
  }

  /** Returns by how much the model expects a step to lower each link's excess. */
  double[] times(double[] step) {
    double[] product = new Hessian(slope, List.of(pairs)).times(step);
    Vectors.addScaled(product, Vectors.dot(dense, step), dense);
    return product;
  }

  /**
   * Returns the step that best removes the excess, with each entry, times its link's side, at or
   * above its lowest. Each sweep guesses which entries end there, solves for the rest, and corrects
   * the guess.
   *
   * @param allowed the error that each link's equation may keep
   */
  double[] solve(double[] excess, double[] lowest, double[] damping, double[] allowed) {
    int size = excess.length;
    double[] diagonal = new double[size];
    Arrays.setAll(diagonal, i -> slope[i] + 1e-13 * (slope[i] + dense[i] * dense[i]) + damping[i]);
    boolean[] free = new boolean[size];
    for (int i = 0; i < size; i++) {
      free[i] = lowest[i] < 0 || sides[i] * excess[i] > 0;
    }
    double[] step = new double[size];
    boolean changed = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
      Arrays.setAll(step, i -> free[i] ? 0 : sides[i] * lowest[i]);
      solveFree(Vectors.where(size, i -> free[i]), diagonal, left(excess, step), allowed, step);
      double[] left = left(excess, step);
      changed = false;
      for (int i = 0; i < size; i++) {
        boolean now =
            free[i]
                ? sides[i] * step[i] >= lowest[i]
                : sweep < FREEING_SWEEPS && sides[i] * (left[i] - damping[i] * step[i]) > 0;
        changed |= now != free[i];
        free[i] = now;
      }
    }
    Arrays.setAll(step, i -> sides[i] * Math.max(sides[i] * step[i], lowest[i]));
    return step;
  }

  private double[] left(double[] excess, double[] step) {
    double[] left = excess.clone();
    Vectors.addScaled(left, -1, times(step));
    return left;
  }

  private void solveFree(
      int[] free, double[] diagonal, double[] right, double[] allowed, double[] step) {
    SparseCholesky factor =
        new SparseCholesky(
            Vectors.pick(diagonal, free),
            pairs.restrict(Vectors.places(free, step.length), free.length));
    double[] solution = factor.solve(Vectors.pick(right, free), Vectors.pick(allowed, free));
    double[] column = Vectors.pick(dense, free);
    if (Vectors.largest(column) > 0) {
      double[] solved =
          factor.solve(column, Vectors.filled(free.length, 1e-9 * Vectors.largest(column)));
      double part = Vectors.dot(column, solution) / (1 + Vectors.dot(column, solved));
      Vectors.addScaled(solution, -part, solved);
    }
    for (int i = 0; i < free.length; i++) {
      step[free[i]] = solution[i];
    }
  }
}
