package dev.weir.control;

import org.ejml.simple.SimpleMatrix;

/** The running cost x′Qx + 2x′Nu + u′Ru. */
record Weights(SimpleMatrix state, SimpleMatrix input, SimpleMatrix cross) {
  Weights(SimpleMatrix state, SimpleMatrix input) {
    this(state, input, new SimpleMatrix(state.getNumRows(), input.getNumRows()));
  }

  static Weights zero(Plant plant) {
    return new Weights(
        new SimpleMatrix(plant.states(), plant.states()),
        new SimpleMatrix(plant.inputs(), plant.inputs()));
  }

  /** Returns σ, the largest of the three norms, or 1 if all are zero. */
  double scale() {
    double largest = Math.max(cross.normF(), Math.max(state.normF(), input.normF()));
    return largest == 0 ? 1 : largest;
  }

  /** Returns the norm of Q or R, or σ if it is zero. */
  double scaleOf(SimpleMatrix weight) {
    return weight.normF() == 0 ? scale() : weight.normF();
  }

  Weights shifted(double shift) {
    return new Weights(
        Matrices.plusIdentity(state, shift), Matrices.plusIdentity(input, shift), cross);
  }

  /** Lowers each weight by a share of its own size, so that a large one cannot swamp the other. */
  Weights lowered(double share) {
    return new Weights(
        Matrices.plusIdentity(state, -share * scaleOf(state)),
        Matrices.plusIdentity(input, -share * scaleOf(input)),
        cross);
  }

  /** Returns [Q, N; N′, R]. */
  SimpleMatrix whole() {
    return state.concatColumns(cross).concatRows(cross.transpose().concatColumns(input));
  }

  /** With a cross term, rounding can make a weight that is only semidefinite pass as definite. */
  boolean areDefinite() {
    return Matrices.isPositiveDefinite(cross.normF() == 0 ? whole() : lowered(1e-12).whole());
  }

  /** Returns Q − NK − K′N′ + K′RK, the running cost under the feedback u = −Kx. */
  SimpleMatrix under(SimpleMatrix gain) {
    return state
        .plus(Matrices.congruence(input, gain))
        .plus(-2, Matrices.symmetricPart(cross.mult(gain)));
  }
}
