package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.algebra.Coupling;
import dev.weir.allocation.internal.algebra.Hessian;
import dev.weir.allocation.internal.algebra.LinearSolver;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.OneRouteReply;
import java.util.Arrays;
import java.util.List;

/** The dual of a level near some prices, over the links that are priced or overloaded. */
final class QuadraticModel {
  private static final int MOST_SWEEPS = 30;

  /** Keeps a link's damping above 0 when all its sources are clamped. */
  private static final double REACH_SHARE = 1e-3;

  private final int allLinks;
  private final int[] active;
  private final List<Coupling> couplings;
  private final double[] slope;
  private final double[] reach;
  private final double[] price;
  private final double[] slack;
  private final double[] capacity;

  QuadraticModel(
      OneRouteReply.Answer response, double[] prices, double[] slacks, double[] capacities) {
    allLinks = prices.length;
    active = Vectors.where(allLinks, link -> prices[link] > 0 || slacks[link] < 0);
    int[] places = Vectors.places(active, allLinks);
    couplings =
        Arrays.stream(response.couplings())
            .map(part -> part.restrict(places, active.length))
            .toList();
    slope = Vectors.pick(response.slope(), active);
    reach = Vectors.pick(response.reach(), active);
    price = Vectors.pick(prices, active);
    slack = Vectors.pick(slacks, active);
    capacity = Vectors.pick(capacities, active);
  }

  /** Returns the most that the last digit of these numbers can move a load, against capacity. */
  double noise(double[] offsets) {
    double[] digits = Vectors.pick(offsets, active);
    for (int i = 0; i < digits.length; i++) {
      digits[i] = Math.abs(digits[i]) * 0x1p-52;
    }
    double[] moved = undamped().times(digits);
    double worst = 0;
    for (int i = 0; i < moved.length; i++) {
      worst = Math.max(worst, moved[i] / capacity[i]);
    }
    return worst;
  }

  /**
   * Returns the step that minimises the damped model and keeps prices at or above 0. Each sweep
   * guesses which prices end at 0, solves for the rest, and corrects the guess.
   */
  double[] minimize(double[] damping, double accuracy) {
    int size = active.length;
    double[] diagonal = new double[size];
    boolean[] zero = new boolean[size];
    for (int i = 0; i < size; i++) {
      diagonal[i] = slope[i] + damping[active[i]] * (slope[i] + REACH_SHARE * reach[i]) + 1e-305;
    }
    Hessian hessian = new Hessian(diagonal, couplings);
    double[] step = new double[size];
    // Where a sweep is dear, the first guess is what the diagonal alone says.
    for (int i = 0; i < size && LinearSolver.isIterated(size); i++) {
      zero[i] = slack[i] > price[i] * diagonal[i];
      step[i] = zero[i] ? -price[i] : 0;
    }
    boolean changed = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
      changed =
          correct(zero, step, LinearSolver.solve(hessian, slack, zero, step, capacity, accuracy));
    }
    double[] whole = new double[allLinks];
    for (int i = 0; i < size; i++) {
      whole[active[i]] = Math.max(step[i], -price[i]);
    }
    return whole;
  }

  private boolean correct(boolean[] zero, double[] step, double[] overload) {
    boolean changed = false;
    for (int i = 0; i < zero.length; i++) {
      boolean now = zero[i] ? overload[i] < 0 : price[i] + step[i] < 0;
      changed |= now != zero[i];
      zero[i] = now;
      step[i] = now ? -price[i] : step[i];
    }
    return changed;
  }

  /** Returns the slack that the model expects after a step. */
  double[] predict(double[] step) {
    double[] change = undamped().times(Vectors.pick(step, active));
    double[] predicted = new double[allLinks];
    for (int i = 0; i < active.length; i++) {
      predicted[active[i]] = slack[i] + change[i];
    }
    return predicted;
  }

  private Hessian undamped() {
    return new Hessian(slope, couplings);
  }
}
