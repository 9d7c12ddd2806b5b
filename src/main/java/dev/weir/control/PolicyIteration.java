package dev.weir.control;

import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * Newton's method for the stochastic Riccati equation: find the cost of a gain, take the best gain
 * against that cost, and repeat. From a stabilizing gain it converges to a stabilizing solution
 * exactly when some M(P) is definite, so its failure is an answer too.
 */
record PolicyIteration(Plant plant, Weights weights, Runnable onPass) {
  private static final int MAX_PASSES = 100;
  private static final double SETTLED = 1e-14;

  /** Rounding can stop the cost from falling far from the answer too, and that is no success. */
  private static final double NEAR = 1e-8;

  PolicyIteration(Plant plant, Weights weights) {
    this(plant, weights, () -> {});
  }

  /** Returns the loop under the optimal gain, or nothing if the weights have none. */
  Optional<ClosedLoop> converge(ClosedLoop start) {
    ClosedLoop loop = start;
    double lastTrace = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      onPass.run();
      SimpleMatrix cost = loop.cost(weights);
      Optional<SimpleMatrix> better = plant.bestGain(weights, cost);
      if (better.isEmpty()) {
        break;
      }
      SimpleMatrix curvature = plant.curvature(weights, cost);
      double scale = weights.scaleOf(weights.state());
      // This is the residual of the Riccati equation, so it has the unit of Q.
      double saving = Matrices.congruence(curvature, better.get().minus(loop.gain())).trace();
      boolean near = saving <= NEAR * (scale + Matrices.congruence(curvature, loop.gain()).trace());
      if (saving <= SETTLED * scale || (near && cost.trace() >= lastTrace)) {
        return Optional.of(loop);
      }
      lastTrace = cost.trace();
      Optional<ClosedLoop> next = ClosedLoop.of(plant, better.get());
      if (next.isEmpty()) {
        break;
      }
      loop = next.get();
    }
    return Optional.empty();
  }

  /** Converges and takes two more passes, since a settled cost leaves the gain half its digits. */
  Optional<ClosedLoop> solve(ClosedLoop start) {
    return converge(start).flatMap(this::improve).flatMap(this::improve);
  }

  private Optional<ClosedLoop> improve(ClosedLoop loop) {
    return plant.bestGain(weights, loop.cost(weights)).flatMap(gain -> ClosedLoop.of(plant, gain));
  }
}
