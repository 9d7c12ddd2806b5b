package dev.weir.allocation.internal.proximal;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.PriceScale;
import dev.weir.allocation.internal.round.ProximalReply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.model.Status;

/**
 * Solves one program by the proximal method of multipliers, with semismooth Newton steps.
 *
 * <p>A source with several routes answers prices with a jump, since all goes to its cheapest route.
 * So each flow has a <em>centre</em>, and leaving it costs {@code (flow - centre)^2 / (2 ease)}.
 * That makes the {@link Answers} piecewise linear, and {@link PriceFit} finds their prices. The
 * answers then become the centres, and the ease grows. The centres are optimal once they fit the
 * links, no flow is on a dearer route, and each rate is the one wished.
 *
 * <p>See R. T. Rockafellar, "Augmented Lagrangians and applications of the proximal point algorithm
 * in convex programming" (1976), and X. Li, D. Sun and K.-C. Toh, "An asymptotically superlinearly
 * convergent semismooth Newton augmented Lagrangian method for linear programming" (2020).
 */
public final class ProximalSearch {
  private static final int MOST_STEPS = 10;

  /** The prices fit well enough when the links' residual is this part of how far flows moved. */
  private static final double FIT = 0.1;

  /** More ease than this over the residual would only make the steps harder. */
  private static final double USEFUL_EASE = 100;

  private static final double LEAST_EASE = 0.1;
  private static final double MOST_EASE = 1e10;

  /** A search has stalled when its residual has not halved in so many rounds. */
  private static final int PATIENCE = 300;

  private final Budget budget;
  private final Program program;
  private final double accuracy;
  private final PriceFit fit;
  private PriceScale scale;
  private double ease;
  private double residual = 1;

  /**
   * Where a search starts.
   *
   * @param prices one for every link
   * @param ease how freely flows first leave their centres, with no unit
   */
  public record Start(double[] prices, PriceScale scale, double ease) {}

  public ProximalSearch(Tasks tasks, Budget budget, Program program, Start start, double accuracy) {
    this.budget = budget;
    this.program = program;
    this.accuracy = accuracy;
    fit = new PriceFit(tasks, program, start.prices(), accuracy / 10);
    scale = start.scale();
    ease = start.ease();
  }

  /** Runs from centres that put this load on the links. The last centres are the answer. */
  public Status run(double[] firstLoad) {
    double[] load = firstLoad;
    double best = Double.POSITIVE_INFINITY;
    long bestRound = budget.rounds();
    while (!budget.isSpent()) {
      Program.Centre centre = program.recentre(fit.prices, load, ease);
      double[] excess = program.excessAtCentre(centre.load(), fit.prices);
      ProximalReply.Centred centred = fit.recentre(excess, ease, scale);

      boolean goodEnough = program.isGoodEnough(centred);
      double error =
          goodEnough
              ? program.residual(excess, new double[excess.length])
              : Math.max(program.residual(excess, fit.prices), centred.residual());
      residual = Math.max(error, centre.residual());
      budget.count(residual);
      PriceScale next = scale.following(centred, Vectors.largest(fit.prices));
      if (residual <= accuracy && scale.least() <= 2 * next.least()) {
        return Status.OPTIMAL;
      } else if (residual < best / 2) {
        best = residual;
        bestRound = budget.rounds();
      } else if (!Double.isFinite(residual) || budget.rounds() > bestRound + PATIENCE) {
        return Status.STALLED;
      }

      int steps = fitPrices(goodEnough ? 0 : centred.size(), best);
      ease =
          Math.min(
              Math.max(ease * growth(steps), LEAST_EASE),
              Math.min(USEFUL_EASE / Math.min(error, 1), MOST_EASE));
      scale = next;
      load = fit.response().load();
    }
    return Status.ROUND_LIMIT;
  }

  /** Takes Newton steps until the links fit well enough, and returns how many that took. */
  private int fitPrices(double size, double bestResidual) {
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double moved =
          Math.max(
              size > 0 ? Math.sqrt(fit.response().moved() / size) : 0, program.moved(fit.prices));
      if (fit.residual()
          <= Math.max(accuracy / 10, FIT * Math.min(moved, Math.min(bestResidual, 1)))) {
        return steps;
      } else if (budget.isSpent() || !fit.step(scale)) {
        break;
      }
      budget.count(Math.max(residual, fit.residual()));
    }
    return MOST_STEPS;
  }

  /** More ease needs fewer centres, and more steps at each. */
  private static double growth(int steps) {
    return steps <= 1 ? 10 : steps <= 3 ? 3 : steps < MOST_STEPS ? 1 : 0.3;
  }

  /** Returns how far the last centres are from the optimum, with no unit. */
  public double residual() {
    return residual;
  }

  /** Returns the price of every link. */
  public double[] prices() {
    return fit.prices;
  }

  public PriceScale scale() {
    return scale;
  }
}
