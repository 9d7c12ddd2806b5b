package dev.weir.control;

import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * A plant under a gain that stabilizes it in mean square: dx = Fx dt + Jx dw.
 *
 * <p>With L(X) = F′X + XF + J′XJ, the gain stabilizes exactly when L(Y) = −I has a definite
 * solution. L is factored once, at a cost of O(n⁶), and then gives the cost of any weights in
 * O(n⁴).
 */
final class ClosedLoop {
  private final SimpleMatrix gain;
  private final Dynamics dynamics;
  private final LuFactors operator;
  private final SimpleMatrix energy;

  private ClosedLoop(Plant plant, SimpleMatrix gain) {
    this.gain = gain;
    dynamics =
        new Dynamics(plant.a().minus(plant.b().mult(gain)), plant.c().minus(plant.d().mult(gain)));
    operator = new LuFactors(dynamics.growthMatrix());
    energy = accumulated(SimpleMatrix.identity(plant.states()));
  }

  /** Returns the loop, or nothing if the gain does not stabilize the plant. */
  static Optional<ClosedLoop> of(Plant plant, SimpleMatrix gain) {
    return Optional.of(new ClosedLoop(plant, gain))
        .filter(loop -> Matrices.isPositiveDefinite(loop.energy));
  }

  SimpleMatrix gain() {
    return gain;
  }

  Dynamics dynamics() {
    return dynamics;
  }

  /** Returns Y, for which x′Yx is the expected integral of ‖x‖² from x on. */
  SimpleMatrix energy() {
    return energy;
  }

  /** Returns P, for which x′Px is the expected cost from x on. */
  SimpleMatrix cost(Weights weights) {
    return accumulated(weights.under(gain));
  }

  /** Returns the form for the expected integral of this one. */
  SimpleMatrix accumulated(SimpleMatrix running) {
    return Triangle.unpack(operator.solve(Triangle.pack(running.negative())), running.getNumRows());
  }
}
