package dev.weir.control;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.simple.SimpleMatrix;

/**
 * Solves a control problem by policy iteration on its Riccati equation, to rounding error. A pass
 * costs O(n⁶). An optimum takes tens of passes, and the other two answers take hundreds.
 */
public final class RiccatiMethod {
  /** A problem counts as optimal only if it stays so with its weights lower by this share. */
  private static final double ROOM = 1e-12;

  private static final double BRACKET = 1e-10;
  private static final double ROUNDING = 1e-6;

  private final ControlProblem problem;
  private final Balanced units;
  private final Consumer<String> progress;
  private int passes;

  private RiccatiMethod(ControlProblem problem, Consumer<String> progress) {
    this.problem = problem;
    this.units = new Balanced(problem, 0);
    this.progress = progress;
  }

  /**
   * Classifies and solves a problem.
   *
   * @throws ArithmeticException if rounding defeats the method
   */
  public static ControlAnswer solve(ControlProblem problem) {
    return solve(problem, state -> {});
  }

  /**
   * Classifies and solves a problem, and says where it stands at each pass.
   *
   * @throws ArithmeticException if rounding defeats the method
   */
  public static ControlAnswer solve(ControlProblem problem, Consumer<String> progress) {
    return new RiccatiMethod(problem, progress).classify();
  }

  private Runnable telling(String stage) {
    return () -> progress.accept(stage + ", pass " + ++passes);
  }

  private ControlAnswer classify() {
    Stabilizer stabilizer = new Stabilizer(units.plant());
    Optional<ClosedLoop> stable = stabilizer.search(telling("seeking a stabilizing gain"));
    if (stable.isEmpty()) {
      return notStabilizable(stabilizer.obstacle());
    }
    Weights weights = units.weights(0);
    Runnable improving = telling("improving the gain");
    // Definite weights make M(0) definite, so they need no test for room.
    Optional<ClosedLoop> start =
        weights.areDefinite()
            ? stable
            : new PolicyIteration(units.plant(), weights.lowered(ROOM), improving)
                .converge(stable.get());
    Optional<Regulator> optimum = start.flatMap(loop -> Regulator.find(units, 0, loop, improving));
    if (optimum.isPresent()) {
      return new ControlAnswer.Optimal(optimum.get());
    }
    if (weights.areDefinite()) {
      throw new ArithmeticException(
          "rounding defeated the method; the problem is too near to one that has no answer");
    }
    return compromise(stable.get());
  }

  private ControlAnswer compromise(ClosedLoop stable) {
    double scale = problem.weights().scale();
    double low = 0;
    double high = 2 * scale;
    ClosedLoop start = stable;
    while (high - low > BRACKET * scale) {
      double shift = (low + high) / 2;
      Runnable onPass =
          telling(String.format(Locale.ROOT, "violation between %.4g and %.4g", low, high));
      Optional<ClosedLoop> solved =
          new PolicyIteration(units.plant(), units.weights(shift), onPass).converge(start);
      if (solved.isPresent()) {
        high = shift;
        start = solved.get();
      } else {
        low = shift;
      }
    }
    double shift = low + problem.margin();
    Runnable onPass = telling("solving the compromise");
    Regulator regulator =
        Regulator.find(units, shift, stable, onPass)
            .or(() -> rebalanced(shift, onPass))
            .orElseThrow(
                () ->
                    new ArithmeticException(
                        "rounding defeated the method at margin "
                            + problem.margin()
                            + "; give a larger margin"));
    return new ControlAnswer.Compromise(regulator, low, high, problem.margin());
  }

  /** A shift is the same in every unit, so it can upset the balance of the weights. */
  private Optional<Regulator> rebalanced(double shift, Runnable onPass) {
    Balanced shifted = new Balanced(problem, shift);
    return new Stabilizer(shifted.plant())
        .search(onPass)
        .flatMap(loop -> Regulator.find(shifted, shift, loop, onPass));
  }

  /** The verdict is taken in balanced units, where rounding can be judged against the norms. */
  private ControlAnswer notStabilizable(SimpleMatrix balanced) {
    Plant plant = units.plant();
    Weights none = Weights.zero(plant);
    double size =
        plant.a().concatColumns(plant.b()).normF()
            + Math.pow(plant.c().concatColumns(plant.d()).normF(), 2);
    boolean confirmed =
        Matrices.smallestEigenvalue(balanced) >= -ROUNDING
            && Matrices.smallestEigenvalue(plant.inequality(none, balanced)) >= -ROUNDING * size;
    SimpleMatrix form = units.fromForm(balanced);
    SimpleMatrix obstacle = form.divide(form.trace());
    return new ControlAnswer.NotStabilizable(
        obstacle.toArray2(),
        Matrices.smallestEigenvalue(obstacle),
        Matrices.smallestEigenvalue(problem.plant().inequality(none, obstacle)),
        confirmed);
  }
}
