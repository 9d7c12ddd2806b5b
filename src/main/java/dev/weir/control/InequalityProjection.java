package dev.weir.control;

import dev.weir.hierarchy.FixedPointMap;
import java.io.Serializable;
import org.ejml.simple.SimpleMatrix;

/**
 * The projection onto the X with Ā′X + XĀ + C̄′XC̄ + Q̄ ⪰ 0, where Ā = [A, B; 0, 0], C̄ = [C, D; 0,
 * 0] and Q̄ = [Q, N; N′, R].
 *
 * <p>It has no closed form. With the set written as Ex + q ⪰ 0, the alternating direction method of
 * multipliers finds it, and each call starts from the slack and multiplier of the call before.
 */
final class InequalityProjection implements FixedPointMap {
  private static final long serialVersionUID = 1L;
  private static final int MAX_PASSES = 200;
  private static final double TOLERANCE = 1e-8;
  private static final double PENALTY = 10;

  private final Terms terms;
  private SimpleMatrix slack;
  private SimpleMatrix multiplier;
  private long capped;

  /** E, q, (I + ρE′E)⁻¹ and that inverse times ρE′. */
  private record Terms(
      int order, SimpleMatrix operator, SimpleMatrix offset, SimpleMatrix shrink, SimpleMatrix pull)
      implements Serializable {}

  private InequalityProjection(Terms terms) {
    this.terms = terms;
    slack = terms.offset().createLike();
    multiplier = terms.offset().createLike();
  }

  static InequalityProjection of(Plant plant, Weights weights) {
    int states = plant.states();
    int order = states + plant.inputs();
    SimpleMatrix operator =
        new SimpleMatrix(
            new Dynamics(
                    Matrices.padded(plant.a().concatColumns(plant.b()), order),
                    Matrices.padded(plant.c().concatColumns(plant.d()), order))
                .growthMatrix());
    SimpleMatrix offset = Triangle.pack(weights.whole());
    double penalty = PENALTY * operator.getNumCols() / Math.pow(operator.normF(), 2);
    SimpleMatrix back = operator.transpose().scale(penalty);
    SimpleMatrix shrink = Matrices.plusIdentity(back.mult(operator), 1).invert();
    return new InequalityProjection(new Terms(order, operator, offset, shrink, shrink.mult(back)));
  }

  @Override
  public double[] apply(double[] point) {
    SimpleMatrix anchor = terms.shrink().mult(Triangle.pack(Matrices.square(point)));
    for (int pass = 1; ; pass++) {
      SimpleMatrix nearest =
          anchor.plus(terms.pull().mult(slack.minus(multiplier).minus(terms.offset())));
      SimpleMatrix image = terms.operator().mult(nearest).plus(terms.offset());
      SimpleMatrix lastSlack = slack;
      slack =
          Triangle.pack(
              Matrices.positivePart(Triangle.unpack(image.plus(multiplier), terms.order())));
      SimpleMatrix gap = image.minus(slack);
      multiplier = multiplier.plus(gap);
      boolean converged =
          Math.max(gap.normF(), slack.minus(lastSlack).normF()) < TOLERANCE * (1 + slack.normF());
      if (converged || pass == MAX_PASSES) {
        capped += converged ? 0 : 1;
        return Matrices.point(Triangle.unpack(nearest, terms.order()));
      }
    }
  }

  @Override
  public FixedPointMap forRun() {
    return new InequalityProjection(terms);
  }

  @Override
  public long inexactCalls() {
    return capped;
  }
}
