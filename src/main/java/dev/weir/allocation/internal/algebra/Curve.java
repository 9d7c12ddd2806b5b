package dev.weir.allocation.internal.algebra;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A function that never falls and is straight between its corners. It is level before the first.
 *
 * @param xs rising
 * @param slopes the slope after each corner
 */
public record Curve(double[] xs, double[] ys, double[] slopes) {
  /** Rises by a slope from one place to another, which may be infinity. */
  public record Ramp(double from, double to, double slope) {}

  private record Corner(double x, double change) {}

  /** Returns a base plus some ramps. */
  public static Curve of(double base, List<Ramp> ramps) {
    List<Corner> corners = new ArrayList<>();
    for (Ramp ramp : ramps) {
      if (ramp.to > ramp.from) {
        corners.add(new Corner(ramp.from, ramp.slope));
        corners.add(new Corner(ramp.to, -ramp.slope));
      }
    }
    corners.removeIf(corner -> corner.x == Double.POSITIVE_INFINITY);
    corners.sort(Comparator.comparingDouble(Corner::x));
    Builder curve = new Builder(corners.isEmpty() ? 0 : corners.get(0).x, base);
    // Steep ramps that have ended must leave no trace in a gentle one, so the sum is compensated.
    double slope = 0;
    double lost = 0;
    int rising = 0;
    for (Corner corner : corners) {
      double sum = slope + corner.change;
      lost +=
          Math.abs(slope) >= Math.abs(corner.change)
              ? slope - sum + corner.change
              : corner.change - sum + slope;
      rising += corner.change > 0 ? 1 : -1;
      slope = rising == 0 ? 0 : sum;
      lost = rising == 0 ? 0 : lost;
      curve.bend(corner.x, slope + lost);
    }
    return curve.build();
  }

  /** Returns the function that applies another to the values of this one. */
  public Curve then(Curve outer) {
    Builder curve = new Builder(xs[0], outer.at(ys[0]));
    for (int piece = 0; piece < xs.length; piece++) {
      int corner = before(outer.xs, ys[piece]);
      curve.bend(xs[piece], slopes[piece] * outer.slopes[corner]);
      double end = piece + 1 < xs.length ? ys[piece + 1] : Double.POSITIVE_INFINITY;
      while (slopes[piece] > 0 && ++corner < outer.xs.length && outer.xs[corner] < end) {
        curve.bend(
            xs[piece] + (outer.xs[corner] - ys[piece]) / slopes[piece],
            slopes[piece] * outer.slopes[corner]);
      }
    }
    return curve.build();
  }

  public double at(double x) {
    int piece = before(xs, x);
    return x > xs[piece] && slopes[piece] > 0
        ? ys[piece] + slopes[piece] * (x - xs[piece])
        : ys[piece];
  }

  /** Returns the last place at which the function has a value, or its nearest corner. */
  public double inverse(double y) {
    int piece = before(ys, y);
    return y > ys[piece] && slopes[piece] > 0
        ? xs[piece] + (y - ys[piece]) / slopes[piece]
        : xs[piece];
  }

  /** Returns the slope after a place. Where the function is level, it is the one before that. */
  public double slope(double x) {
    int piece = before(xs, x);
    return slopes[piece] == 0 && piece > 0 ? slopes[piece - 1] : slopes[piece];
  }

  /** Returns the last place in a rising array that is not above a value, or else 0. */
  private static int before(double[] rising, double value) {
    int low = 0;
    for (int high = rising.length; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (rising[middle] <= value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static final class Builder {
    private final DoubleArrayList xs = new DoubleArrayList();
    private final DoubleArrayList ys = new DoubleArrayList();
    private final DoubleArrayList slopes = new DoubleArrayList();

    Builder(double x, double y) {
      xs.add(x);
      ys.add(y);
      slopes.add(0);
    }

    void bend(double x, double slope) {
      double before = slopes.topDouble();
      if (x > xs.topDouble()) {
        ys.add(ys.topDouble() + before * (x - xs.topDouble()));
        xs.add(x);
      } else {
        slopes.popDouble();
      }
      slopes.add(slope);
    }

    Curve build() {
      return new Curve(xs.toDoubleArray(), ys.toDoubleArray(), slopes.toDoubleArray());
    }
  }
}
