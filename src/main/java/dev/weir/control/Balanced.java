package dev.weir.control;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ejml.simple.SimpleMatrix;

/**
 * A problem in units that suit the arithmetic: x = Tx̃ and u = Uũ, with T and U diagonal. They are
 * powers of 2, so the change rounds nothing. The methods work here, and only their results go back.
 */
final class Balanced {
  /** Units within so many binary digits of each other are left as they are. */
  private static final double NEAR = 5;

  private final ControlProblem problem;
  private final SimpleMatrix states;
  private final SimpleMatrix inputs;
  private final Plant plant;

  /** Balances the problem with its weights shifted so. */
  Balanced(ControlProblem problem, double shift) {
    this.problem = problem;
    Plant given = problem.plant();
    double[] exponents = UnitFit.exponents(given, problem.weights().shifted(shift));
    DoubleSummaryStatistics range = Arrays.stream(exponents).summaryStatistics();
    boolean near = range.getMax() - range.getMin() <= NEAR;
    double[] units =
        Arrays.stream(exponents)
            .map(
                exponent ->
                    near
                        ? 1
                        : Math.scalb(
                            1.0, (int) Math.round(Math.max(-200, Math.min(200, exponent)))))
            .toArray();
    states = SimpleMatrix.diag(Arrays.copyOf(units, given.states()));
    inputs = SimpleMatrix.diag(Arrays.copyOfRange(units, given.states(), units.length));
    plant =
        new Plant(
            toStates(given.a()).mult(states),
            toStates(given.b()).mult(inputs),
            toStates(given.c()).mult(states),
            toStates(given.d()).mult(inputs));
  }

  private static SimpleMatrix inverse(SimpleMatrix diagonal) {
    return diagonal.diag().elementPower(-1).diag();
  }

  ControlProblem problem() {
    return problem;
  }

  Plant plant() {
    return plant;
  }

  /** Returns the weights, after a shift that is in the problem's own units. */
  Weights weights(double shift) {
    Weights given = problem.weights().shifted(shift);
    return new Weights(
        toForm(given.state()),
        Matrices.congruence(given.input(), inputs),
        states.mult(given.cross()).mult(inputs));
  }

  /** Returns T⁻¹X, for columns that are states. */
  SimpleMatrix toStates(SimpleMatrix columns) {
    return inverse(states).mult(columns);
  }

  /** Returns TPT, for a quadratic form of the state. */
  SimpleMatrix toForm(SimpleMatrix form) {
    return Matrices.congruence(form, states);
  }

  SimpleMatrix fromForm(SimpleMatrix form) {
    return Matrices.congruence(form, inverse(states));
  }

  /** Returns U⁻¹KT. */
  SimpleMatrix toGain(SimpleMatrix gain) {
    return inverse(inputs).mult(gain).mult(states);
  }

  SimpleMatrix fromGain(SimpleMatrix gain) {
    return inputs.mult(gain).mult(inverse(states));
  }

  /** Returns the least eigenvalue of the Y with L(Y) = −I in the problem's own units. */
  double leastEnergy(ClosedLoop loop) {
    SimpleMatrix unit = toForm(SimpleMatrix.identity(plant.states()));
    double least = Matrices.smallestOfDefinite(fromForm(loop.accumulated(unit)));
    // Where rounding hides it, this bound holds, since TT is at least its least entry times I.
    return Math.max(
        least, unit.diag().elementMin() * Matrices.smallestOfDefinite(fromForm(loop.energy())));
  }
}
