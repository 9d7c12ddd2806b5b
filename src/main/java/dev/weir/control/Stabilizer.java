package dev.weir.control;

import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * Finds a stabilizing gain by continuation. It damps the plant until no feedback is needed, and
 * then takes the damping away in steps, improving the gain after each.
 */
final class Stabilizer {
  private static final int MAX_ROUNDS = 500;
  private static final int PASSES = 3;
  private static final double SMALLEST_STEP = 1e-13;

  /** A step is taken only if one this many times as long would be stable too. */
  private static final double CAUTION = 1.5;

  private final Plant plant;
  private final Weights weights;
  private final double fullDamping;
  private final double smallestStep;
  private SimpleMatrix gain;
  private SimpleMatrix cost;

  Stabilizer(Plant plant) {
    this.plant = plant;
    double growth = 2 * plant.a().normF() + Math.pow(plant.c().normF(), 2);
    double bound = growth == 0 ? 1 : growth;
    // Damping far below the input's strength would make the first gain too large to recover from.
    fullDamping = Math.max(bound, plant.b().normF());
    // The norms grow with the spread of the states' units, and the rate does not.
    double rate = new Dynamics(plant.a(), plant.c()).fastestRate();
    smallestStep = SMALLEST_STEP * (rate > 0 ? rate : bound);
    weights = Weights.zero(plant).shifted(1);
    gain = new SimpleMatrix(plant.inputs(), plant.states());
    cost = SimpleMatrix.identity(plant.states());
  }

  /** Returns the plant under a stabilizing gain, or nothing if the continuation stalls. */
  Optional<ClosedLoop> search(Runnable onRound) {
    double damping = fullDamping;
    for (int round = 0; round < MAX_ROUNDS && improveGain(plant.damped(damping)); round++) {
      onRound.run();
      // A gain that barely stabilizes has a cost so large that rounding would swamp it.
      if (ClosedLoop.of(plant.damped(-damping), gain).isPresent()) {
        return ClosedLoop.of(plant, gain);
      }
      double step = damping / 2;
      while (ClosedLoop.of(plant.damped(damping - CAUTION * step), gain).isEmpty()) {
        step /= 2;
        if (step < smallestStep) {
          return Optional.empty();
        }
      }
      damping -= step;
    }
    return Optional.empty();
  }

  /** After a failed search, returns the direction in which the cost grew without bound. */
  SimpleMatrix obstacle() {
    return cost.divide(cost.trace());
  }

  private boolean improveGain(Plant damped) {
    for (int pass = 0; pass < PASSES; pass++) {
      Optional<SimpleMatrix> found = ClosedLoop.of(damped, gain).map(loop -> loop.cost(weights));
      Optional<SimpleMatrix> better = found.flatMap(p -> damped.bestGain(weights, p));
      if (found.isEmpty() || better.isEmpty()) {
        return false;
      }
      cost = found.get();
      gain = better.get();
    }
    return true;
  }
}
