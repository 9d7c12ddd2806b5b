package dev.weir.control;

import java.util.Optional;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/** The system dx = (Ax + Bu)dt + (Cx + Du)dw. */
record Plant(SimpleMatrix a, SimpleMatrix b, SimpleMatrix c, SimpleMatrix d) {
  int states() {
    return b.getNumRows();
  }

  int inputs() {
    return b.getNumCols();
  }

  /** Returns the plant whose state decays faster by a rate. */
  Plant damped(double rate) {
    return new Plant(Matrices.plusIdentity(a, -rate), b, c, d);
  }

  /** Returns S(P) = R + D′PD, the curvature of the cost in the input. */
  SimpleMatrix curvature(Weights weights, SimpleMatrix cost) {
    return weights.input().plus(Matrices.congruence(cost, d));
  }

  /** Returns G(P) = B′P + D′PC + N′. */
  SimpleMatrix coupling(Weights weights, SimpleMatrix cost) {
    return b.transpose()
        .mult(cost)
        .plus(d.transpose().mult(cost).mult(c))
        .plus(weights.cross().transpose());
  }

  /** Returns S⁻¹G, the best gain against a cost matrix, which exists only if S is definite. */
  Optional<SimpleMatrix> bestGain(Weights weights, SimpleMatrix cost) {
    var cholesky = LinearSolverFactory_DDRM.chol(inputs());
    if (!cholesky.setA(curvature(weights, cost).getDDRM())) {
      return Optional.empty();
    }
    SimpleMatrix gain = new SimpleMatrix(inputs(), states());
    cholesky.solve(coupling(weights, cost).getDDRM(), gain.getDDRM());
    return gain.hasUncountable() ? Optional.empty() : Optional.of(gain);
  }

  /** Returns M(P) = [A′P + PA + C′PC + Q, G′; G, S]. */
  SimpleMatrix inequality(Weights weights, SimpleMatrix cost) {
    SimpleMatrix coupling = coupling(weights, cost);
    return Matrices.symmetricPart(
        new Dynamics(a, c)
            .growth(cost)
            .plus(weights.state())
            .concatColumns(coupling.transpose())
            .concatRows(coupling.concatColumns(curvature(weights, cost))));
  }
}
