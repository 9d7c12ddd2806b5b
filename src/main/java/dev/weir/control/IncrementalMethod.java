package dev.weir.control;

import dev.weir.hierarchy.FixedPointMap;
import dev.weir.hierarchy.MonotoneOperator;
import dev.weir.hierarchy.Objective;
import dev.weir.hierarchy.Outcome;
import dev.weir.hierarchy.Plan;
import dev.weir.hierarchy.Problem;
import dev.weir.hierarchy.Schedule;
import dev.weir.hierarchy.Solver;
import dev.weir.hierarchy.Stop;
import java.util.List;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 3 of Iiduka's paper: the control problem as a three-level problem over symmetric
 * matrices X of order n + m, whose corner is P.
 *
 * <p>X must be zero outside P and keep M(P) semidefinite. Among those, it is as near as possible to
 * R + D′PD ⪰ εI. Among those, it minimises −Tr X + (ε/2)‖X‖². The error falls like 1/√rounds, so
 * the method serves for comparison.
 *
 * @param rounds how many rounds to run
 * @param epsilon ε, in (0, 1]; the run aims at the optimum only if ε·λmax(P) ≤ 1
 */
public record IncrementalMethod(int rounds, double epsilon) {
  /** The most states and inputs together. */
  public static final int MAX_SIZE = 16;

  private static final Schedule STEPS = new Schedule(0.1, 0.5);

  /**
   * Where a run ended.
   *
   * @param cost P
   * @param gain K, or null if R + D′PD is not definite
   * @param stabilizes whether there is a K and it stabilizes the plant
   * @param minInequality the least eigenvalue of M(P), which is slightly negative
   * @param distance ‖P − reference P‖/‖reference P‖, or ‖P‖ if the reference is zero
   * @param aimsAtReference whether ε is small enough for the run to converge to the reference
   * @param outcome the general solver's account; its inexact calls are the capped projections
   */
  public record Approximation(
      double[][] cost,
      double @Nullable [][] gain,
      boolean stabilizes,
      double minInequality,
      double distance,
      boolean aimsAtReference,
      Outcome outcome) {}

  /** Refuses settings outside their ranges. */
  public IncrementalMethod {
    if (rounds < 1) {
      throw new IllegalArgumentException("rounds must be at least 1, but is " + rounds);
    }
    if (!(epsilon > 0 && epsilon <= 1)) {
      throw new IllegalArgumentException(
          "epsilon must be above 0 and at most 1, but is " + epsilon);
    }
  }

  /** Refuses a problem that is too large for this method. */
  public static void checkSize(ControlProblem problem) {
    int order = problem.states() + problem.plant().inputs();
    if (order > MAX_SIZE) {
      throw new IllegalArgumentException(
          "states and inputs number "
              + order
              + " together; the incremental method's limit is "
              + MAX_SIZE);
    }
  }

  /**
   * Runs the method from X = 0. It cannot tell when a problem has no answer, so it takes the answer
   * of {@link RiccatiMethod} as proof of one. It uses that answer's shift, and is measured against
   * it. Where the units are far apart, the run, ε and the figures are in balanced ones.
   */
  public Approximation run(ControlProblem problem, Regulator reference, Solver solver) {
    checkSize(problem);
    Balanced units = new Balanced(problem, reference.shift());
    Plant plant = units.plant();
    Weights weights = units.weights(reference.shift());
    int order = plant.states() + plant.inputs();
    Plan plan = new Plan(STEPS, new double[order * order], Stop.after(rounds));
    Outcome outcome = solver.solve(levels(plant, weights, epsilon), plan);

    SimpleMatrix cost = Matrices.corner(Matrices.square(outcome.point()), plant.states());
    Optional<SimpleMatrix> gain = plant.bestGain(weights, cost);
    SimpleMatrix exact = units.toForm(new SimpleMatrix(reference.cost()));
    return new Approximation(
        units.fromForm(cost).toArray2(),
        gain.map(units::fromGain).map(SimpleMatrix::toArray2).orElse(null),
        gain.flatMap(k -> ClosedLoop.of(plant, k)).isPresent(),
        Matrices.smallestEigenvalue(plant.inequality(weights, cost)),
        cost.minus(exact).normF() / (exact.normF() == 0 ? 1 : exact.normF()),
        epsilon * Matrices.largestEigenvalue(exact) <= 1,
        outcome);
  }

  // Static, and with plain numbers in its lambdas, so that each piece carries only its own data.
  private static Problem levels(Plant plant, Weights weights, double epsilon) {
    int states = plant.states();
    int order = states + plant.inputs();
    FixedPointMap onlyCorner =
        x -> Matrices.point(Matrices.padded(Matrices.corner(Matrices.square(x), states), order));
    Objective greatestTrace =
        x -> Matrices.point(Matrices.plusIdentity(Matrices.square(x).scale(epsilon), -1));
    return new Problem(
        List.of(onlyCorner, InequalityProjection.of(plant, weights)),
        List.of(MonotoneOperator.nearestTo(CurvatureProjection.of(plant, weights, epsilon))),
        List.of(greatestTrace));
  }
}
