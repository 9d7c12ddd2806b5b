package dev.weir.control;

import static dev.weir.control.Examples.noiseless;
import static dev.weir.control.Examples.optimum;
import static dev.weir.control.Examples.relativeError;
import static dev.weir.control.Examples.rows;
import static dev.weir.control.Examples.scalar;
import static dev.weir.control.Examples.solveAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.control.IncrementalMethod.Approximation;
import dev.weir.hierarchy.FixedPointMap;
import dev.weir.hierarchy.Solver;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class IncrementalMethodTest {
  private static final double EPSILON = 1e-6;

  @Test
  void errorFallsLikeTheRootOfTheRounds() {
    Planted planted = Planted.of(2, 1, 1);
    Approximation early = run(planted.problem(), 500);
    Approximation late = run(planted.problem(), 8000);
    assertThat(late.distance())
        .isCloseTo(relativeError(late.cost(), planted.cost()), within(1e-9))
        .isLessThan(0.05);
    assertThat(early.distance() / late.distance()).isCloseTo(4, within(1.0));
    assertThat(late.stabilizes()).isTrue();
    assertThat(late.aimsAtReference()).isTrue();
  }

  @Test
  void approachesACompromiseAtItsShift() {
    // The violation is 2, so the weights become −2 and 4, and P = 4(√½ − 1).
    ControlProblem problem = scalar(-1, 1, 0, 0, -5, 1).withMargin(1);
    Regulator reference = solveAs(ControlAnswer.Compromise.class, problem).regulator();
    Approximation found =
        new IncrementalMethod(5000, EPSILON).run(problem, reference, Solver.incremental());
    assertThat(found.cost()[0][0]).isCloseTo(4 * (Math.sqrt(0.5) - 1), withinPercentage(5));
  }

  @Test
  void saysWhenEpsilonHoldsItShortOfTheAnswer() {
    // P is 2, but −P + P²/2 is least at 1.
    ControlProblem problem = scalar(0, 1, 1, 1, 2, 2);
    Approximation found =
        new IncrementalMethod(100, 1).run(problem, optimum(problem), Solver.incremental());
    assertThat(found.aimsAtReference()).isFalse();
    assertThat(found.cost()[0][0]).isCloseTo(1, within(1e-4));
  }

  /** The nearest point is in the set, and the way back from it is obtuse to every other member. */
  @Property(tries = 60, seed = "6")
  void curvatureProjectionFindsTheNearestPoint(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int inputs) {
    Random random = new Random(seed);
    Plant full = Planted.of(2, inputs, seed).problem().plant();
    // R is negative only where the input adds noise; with three inputs, one adds none.
    SimpleMatrix r = Matrices.plusIdentity(full.d().transpose().mult(full.d()).scale(-3), 0.5);
    Weights weights = new Weights(SimpleMatrix.identity(2), r);
    FixedPointMap projection = CurvatureProjection.of(full, weights, 0.1);
    SimpleMatrix x = symmetric(2 + inputs, random);
    SimpleMatrix nearest = project(projection, x);
    double before = Matrices.smallestEigenvalue(full.curvature(weights, Matrices.corner(x, 2)));
    assertThat(Matrices.smallestEigenvalue(full.curvature(weights, Matrices.corner(nearest, 2))))
        .isCloseTo(Math.max(0.1, before), within(1e-9));
    assertObtuse(projection, x, nearest, random, 1e-9);
  }

  @Property(tries = 20, seed = "6")
  void inequalityProjectionFindsTheNearestPoint(@ForAll long seed) {
    Random random = new Random(seed);
    ControlProblem problem =
        noiseless("0 1; 1 -1", "0; 1", "1 0; 0 2", "1")
            .withStateNoise(rows("0.5 0; 0 0.5"))
            .withInputNoise(rows("0.5; 1"));
    FixedPointMap projection = InequalityProjection.of(problem.plant(), problem.weights());
    SimpleMatrix x = symmetric(3, random);
    SimpleMatrix nearest = project(projection, x);
    SimpleMatrix drift = new SimpleMatrix(rows("0 1 0; 1 -1 1; 0 0 0"));
    SimpleMatrix noise = new SimpleMatrix(rows("0.5 0 0.5; 0 0.5 1; 0 0 0"));
    SimpleMatrix image =
        drift
            .transpose()
            .mult(nearest)
            .plus(nearest.mult(drift))
            .plus(Matrices.congruence(nearest, noise));
    assertThat(Matrices.smallestEigenvalue(image.plus(SimpleMatrix.diag(1, 2, 1))))
        .isGreaterThan(-1e-6);
    assertObtuse(projection, x, nearest, random, 1e-5);
  }

  @Test
  void refusesWhatItCannotRun() {
    ControlProblem light = scalar(-1, 1, 0, 0, 1, 0.25);
    Regulator exact = ((ControlAnswer.Solved) RiccatiMethod.solve(light)).regulator();
    assertThatThrownBy(() -> new IncrementalMethod(1, 0.5).run(light, exact, Solver.incremental()))
        .hasMessageContaining("R to exceed epsilon");
    assertThatThrownBy(() -> IncrementalMethod.checkSize(Planted.of(15, 2, 1).problem()))
        .hasMessageContaining("limit is 16");
    assertThatThrownBy(() -> new IncrementalMethod(0, EPSILON)).hasMessageContaining("rounds");
    assertThatThrownBy(() -> new IncrementalMethod(1, 2)).hasMessageContaining("epsilon");
  }

  private static Approximation run(ControlProblem problem, int rounds) {
    return new IncrementalMethod(rounds, EPSILON)
        .run(problem, optimum(problem), Solver.incremental());
  }

  private static void assertObtuse(
      FixedPointMap projection, SimpleMatrix x, SimpleMatrix nearest, Random random, double slack) {
    for (int i = 0; i < 10; i++) {
      SimpleMatrix member = project(projection, symmetric(x.getNumRows(), random));
      assertThat(x.minus(nearest).elementMult(member.minus(nearest)).elementSum())
          .isLessThan(slack);
    }
  }

  /** Asks again while the inner iteration is cut short, since each call goes on from the last. */
  private static SimpleMatrix project(FixedPointMap projection, SimpleMatrix x) {
    for (int call = 0; call < 100; call++) {
      long capped = projection.inexactCalls();
      double[] nearest = projection.apply(Matrices.point(x));
      if (projection.inexactCalls() == capped) {
        return Matrices.square(nearest);
      }
    }
    throw new AssertionError("the projection does not converge");
  }

  private static SimpleMatrix symmetric(int order, Random random) {
    return Matrices.symmetricPart(SimpleMatrix.random_DDRM(order, order, -4, 4, random));
  }
}
