package dev.weir.control;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * Random paths of a closed loop in discrete time.
 *
 * <p>It uses the simplified Taylor scheme of weak order 2, whose increments of w take three values,
 * so a step multiplies the state by one of three fixed matrices. The trapezoid rule sums the cost.
 *
 * <p>A loop that is stable in mean square can owe most of its cost to rare paths that grow large,
 * so that plain samples have no finite variance. So each move is drawn in proportion to its chance
 * times the energy x′Yx after it, and weighted back. The mean stays the same, and every sample is
 * bounded.
 */
final class RandomPaths {
  /** w stays, goes up by √(3·step), or goes down by as much. */
  private static final double[] CHANCES = {4.0 / 6, 1.0 / 6, 1.0 / 6};

  private static final double DIED_OUT = 1e-8;

  private final double step;
  private final SimpleMatrix root;
  private final DMatrixRMaj running;
  private final List<DMatrixRMaj> moves;

  /** Works in the coordinates in which the energy is the squared length. */
  RandomPaths(ClosedLoop loop, Weights weights, double step) {
    this.step = step;
    var cholesky = DecompositionFactory_DDRM.chol(false);
    cholesky.decompose(loop.energy().getDDRM().copy());
    root = SimpleMatrix.wrap(cholesky.getT(null));
    SimpleMatrix back = root.invert();
    running = Matrices.congruence(weights.under(loop.gain()), back).getDDRM();
    double jump = Math.sqrt(3 * step);
    moves =
        DoubleStream.of(0, jump, -jump)
            .mapToObj(w -> root.mult(move(loop.dynamics(), step, w)).mult(back).getDDRM())
            .toList();
  }

  /**
   * Returns the weighted cost of one path, or nothing if it does not die out in the allowed steps.
   */
  OptionalDouble cost(SimpleMatrix start, Random random, long allowed) {
    // The state carries the root of its weight, so its quadratic forms are weighted already.
    DMatrixRMaj state = root.mult(start).getDDRM();
    DMatrixRMaj[] images = moves.stream().map(move -> state.copy()).toArray(DMatrixRMaj[]::new);
    double[] energies = new double[images.length];
    double energy = VectorVectorMult_DDRM.innerProd(state, state);
    double end = DIED_OUT * energy;
    double sum = runningCost(state, images[0]) / 2;
    for (long taken = 0; energy > end; taken++) {
      if (taken == allowed) {
        return OptionalDouble.empty();
      }
      energy = 0;
      for (int k = 0; k < images.length; k++) {
        CommonOps_DDRM.mult(moves.get(k), state, images[k]);
        energies[k] = VectorVectorMult_DDRM.innerProd(images[k], images[k]);
        energy += CHANCES[k] * energies[k];
      }
      if (!Double.isFinite(energy)) {
        return OptionalDouble.empty();
      }
      int drawn = draw(energies, energy * random.nextDouble());
      CommonOps_DDRM.scale(Math.sqrt(energy / energies[drawn]), images[drawn], state);
      sum += runningCost(state, images[0]);
    }
    return OptionalDouble.of(sum * step);
  }

  private static int draw(double[] energies, double lot) {
    int drawn = 0;
    for (double below = CHANCES[0] * energies[0]; below <= lot && drawn < CHANCES.length - 1; ) {
      drawn++;
      below += CHANCES[drawn] * energies[drawn];
    }
    return drawn;
  }

  private double runningCost(DMatrixRMaj state, DMatrixRMaj scratch) {
    return VectorVectorMult_DDRM.innerProd(state, CommonOps_DDRM.mult(running, state, scratch));
  }

  private static SimpleMatrix move(Dynamics loop, double step, double increment) {
    SimpleMatrix noise = loop.noise();
    SimpleMatrix firstOrder = loop.drift().scale(step).plus(increment, noise);
    SimpleMatrix secondOrder = firstOrder.mult(firstOrder).plus(-step, noise.mult(noise));
    return Matrices.plusIdentity(firstOrder.plus(0.5, secondOrder), 1);
  }
}
