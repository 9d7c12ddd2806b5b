package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One term of the middle level. It must be inverse-strongly monotone, as the gradient of any smooth
 * convex function is.
 */
@FunctionalInterface
public interface MonotoneOperator extends Serializable {
  /** Returns the operator's value at a point. */
  double[] apply(double[] point);

  /** Returns "as near as possible to this set": the gradient of ½·distance². */
  static MonotoneOperator nearestTo(FixedPointMap projection) {
    return nearestTo(projection, 1);
  }

  /** Returns the gradient of ½·weight·distance². The projection must keep no state. */
  static MonotoneOperator nearestTo(FixedPointMap projection, double weight) {
    Vectors.requirePositive("weight", weight);
    return x -> {
      double[] away = Vectors.addScaled(x, -1, projection.apply(x.clone()));
      Arrays.setAll(away, i -> weight * away[i]);
      return away;
    };
  }
}
