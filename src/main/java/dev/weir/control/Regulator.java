package dev.weir.control;

import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * A feedback u = −Kx with the figures that prove it optimal for the weights Q + shift·I and R +
 * shift·I. With F = A − BK and J = C − DK, L(X) is F′X + XF + J′XJ, and Y solves L(Y) = −I.
 *
 * @param cost P; the expected cost from x is x′Px
 * @param gain K
 * @param shift 0, except in a compromise
 * @param certificate the proof
 */
public record Regulator(double[][] cost, double[][] gain, double shift, Certificate certificate) {
  /**
   * Optimality conditions, with S = R + D′PD and G = B′P + D′PC + N′.
   *
   * @param residual ‖L(P) + Q − NK − K′N′ + K′RK‖/(σ + ‖P‖); near 0, since P is the cost of K
   * @param gainError ‖K − S⁻¹G‖; near 0, since K is the best gain against P
   * @param minCurvature the least eigenvalue of S; positive
   * @param minInequality the least eigenvalue of M(P); near 0
   * @param minLyapunov the least eigenvalue of Y; positive, since K stabilizes
   * @param decayRate 1 over the greatest eigenvalue of Y; E‖x‖² falls at least at this rate
   */
  public record Certificate(
      double residual,
      double gainError,
      double minCurvature,
      double minInequality,
      double minLyapunov,
      double decayRate) {}

  /** Returns the optimal regulator at a shift, or nothing if there is none. */
  static Optional<Regulator> find(Balanced units, double shift, ClosedLoop start, Runnable onPass) {
    return new PolicyIteration(units.plant(), units.weights(shift), onPass)
        .solve(start)
        .flatMap(loop -> certify(units, shift, loop));
  }

  /** The figures are in the problem's own units, so that anyone can check them. */
  private static Optional<Regulator> certify(Balanced units, double shift, ClosedLoop loop) {
    Plant plant = units.problem().plant();
    Weights given = units.problem().weights();
    Weights weights = units.weights(shift);
    SimpleMatrix balanced = loop.cost(weights);
    SimpleMatrix cost = units.fromForm(balanced);
    double residual =
        units.fromForm(loop.dynamics().growth(balanced).plus(weights.under(loop.gain()))).normF();
    SimpleMatrix energy =
        units.fromForm(loop.accumulated(units.toForm(SimpleMatrix.identity(plant.states()))));
    return units
        .plant()
        .bestGain(weights, balanced)
        .map(
            best ->
                new Certificate(
                    residual / (given.scale() + cost.normF()),
                    units.fromGain(best.minus(loop.gain())).normF(),
                    Matrices.smallestOfDefinite(plant.curvature(given.shifted(shift), cost)),
                    Matrices.smallestEigenvalue(plant.inequality(given.shifted(shift), cost)),
                    units.leastEnergy(loop),
                    1 / Matrices.largestEigenvalue(energy)))
        .map(
            proof ->
                new Regulator(
                    cost.toArray2(), units.fromGain(loop.gain()).toArray2(), shift, proof));
  }
}
