package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.io.Serializable;

/**
 * One term of the cost that is minimised last. Convergence is proved for strongly convex terms with
 * a Lipschitz gradient.
 */
@FunctionalInterface
public interface Objective extends Serializable {
  /** Returns the gradient at a point. */
  double[] gradient(double[] point);

  /** Returns ½‖x − target‖². */
  static Objective squaredDistanceTo(double... target) {
    double[] center = Vectors.finiteCopy("target", target);
    return x -> Vectors.addScaled(x, -1, center);
  }

  /** Returns ½x′Hx + linear′x. Only the symmetric part of H counts; it should be definite. */
  static Objective quadratic(double[][] hessian, double[] linear) {
    double[] slope = Vectors.finiteCopy("linear", linear);
    int size = slope.length;
    double[][] given = Vectors.finiteRows("hessian", hessian, size, size);
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = (given[i][j] + given[j][i]) / 2;
      }
    }
    return x -> Vectors.addScaled(Vectors.multiply(rows, x), 1, slope);
  }

  /**
   * Returns −weight·log(x[index] + offset), so minimising it maximises a log utility. Below 0 it
   * goes on as a straight line, which keeps the gradient bounded where an iterate strays.
   */
  static Objective logUtility(int index, double weight, double offset) {
    Vectors.require(index >= 0, "index must not be negative, but is " + index);
    Vectors.requirePositive("weight", weight);
    Vectors.requirePositive("offset", offset);
    return x -> {
      Vectors.require(index < x.length, "the point has no coordinate " + index);
      double[] gradient = new double[x.length];
      gradient[index] = -weight / (Math.max(0, x[index]) + offset);
      return gradient;
    };
  }
}
