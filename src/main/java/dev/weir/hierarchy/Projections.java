package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.util.Arrays;

/** Projections onto common convex sets. Each copies its arguments, and refuses an empty set. */
public final class Projections {
  private Projections() {}

  /** Returns the projection onto lower ≤ x ≤ upper. A bound may be infinite. */
  public static FixedPointMap box(double[] lower, double[] upper) {
    Vectors.requireLength(upper, lower.length);
    double[] low = lower.clone();
    double[] high = upper.clone();
    for (int i = 0; i < low.length; i++) {
      Vectors.require(
          low[i] <= high[i]
              && low[i] < Double.POSITIVE_INFINITY
              && high[i] > Double.NEGATIVE_INFINITY,
          "the box is empty: coordinate " + i + " runs from " + low[i] + " to " + high[i]);
    }
    return x -> {
      Vectors.requireLength(x, low.length);
      double[] clamped = new double[x.length];
      Arrays.setAll(clamped, i -> Math.min(high[i], Math.max(low[i], x[i])));
      return clamped;
    };
  }

  /** Returns the projection onto ‖x − center‖ ≤ radius. */
  public static FixedPointMap ball(double[] center, double radius) {
    double[] middle = Vectors.finiteCopy("center", center);
    Vectors.requirePositive("radius", radius);
    return x -> {
      double distance = Vectors.distance(x, middle);
      return distance <= radius
          ? x.clone()
          : Vectors.addScaled(middle, radius / distance, Vectors.addScaled(x, -1, middle));
    };
  }

  /** Returns the projection onto normal′x ≤ bound. */
  public static FixedPointMap halfSpace(double[] normal, double bound) {
    double length = Vectors.norm(Vectors.finiteCopy("normal", normal));
    Vectors.requirePositive("the length of normal", length);
    double[] outward = Vectors.divide(normal, length);
    Vectors.require(Double.isFinite(bound), "bound must be finite, but is " + bound);
    return x -> {
      double excess = Math.max(0, Vectors.dot(x, outward) - bound / length);
      return Vectors.addScaled(x, -excess, outward);
    };
  }

  /** Returns the projection onto rows·x = values. Rows may depend on each other. */
  public static FixedPointMap affine(double[][] rows, double[] values) {
    return AffineProjection.of(rows, values);
  }

  /** Returns the projection onto x ≥ 0 with Σx = total. It costs one sort. */
  public static FixedPointMap simplex(double total) {
    Vectors.requirePositive("total", total);
    return x -> {
      // A common shift changes nothing, and this one keeps a large point from swamping the total.
      double top = Arrays.stream(x).max().orElse(0);
      double[] sorted = Arrays.stream(x).map(value -> value - top).toArray();
      Arrays.sort(sorted);
      // The answer is max(0, x − level), and the level is the largest that any top group asks for.
      double level = Double.NEGATIVE_INFINITY;
      double sum = 0;
      for (int count = 1; count <= sorted.length; count++) {
        sum += sorted[sorted.length - count];
        level = Math.max(level, (sum - total) / count);
      }
      double[] shares = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        shares[i] = Math.max(0, x[i] - top - level);
      }
      return shares;
    };
  }

  /**
   * Returns the projection onto the symmetric positive semidefinite matrices. A point holds all
   * order² entries, row after row.
   */
  public static FixedPointMap semidefinite(int order) {
    Vectors.requirePositive("order", order);
    return new SemidefiniteProjection(order);
  }
}
