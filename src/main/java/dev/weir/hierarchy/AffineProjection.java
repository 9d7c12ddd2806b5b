package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The projection onto the solutions of a linear system. Gram-Schmidt with pivoting turns the system
 * into equations with orthonormal rows, which can then be met one after the other.
 */
record AffineProjection(int dimension, List<Equation> basis) implements FixedPointMap {
  /** A row of length 1 depends on the others if less than this is left of it. */
  private static final double DEPENDENT = 1e-12;

  private static final double CONSISTENT = 1e-9;

  /** The equation row′x = value. */
  record Equation(double[] row, double value) implements Serializable {
    double length() {
      return Vectors.norm(row);
    }

    Equation normalized() {
      double length = length();
      return length == 0 ? this : new Equation(Vectors.divide(row, length), value / length);
    }

    Equation without(Equation unit) {
      double overlap = Vectors.dot(row, unit.row);
      return new Equation(Vectors.addScaled(row, -overlap, unit.row), value - overlap * unit.value);
    }
  }

  static AffineProjection of(double[][] givenRows, double[] givenValues) {
    double[] values = Vectors.finiteCopy("values", givenValues);
    int dimension = givenRows.length == 0 ? 0 : givenRows[0].length;
    double[][] rows = Vectors.finiteRows("rows", givenRows, values.length, dimension);
    List<Equation> rest = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      // With rows of one length, the rank does not depend on the unit of each equation.
      rest.add(new Equation(rows[i], values[i]).normalized());
    }
    List<Equation> basis = takeBasis(rest);
    double size = Vectors.norm(basis.stream().mapToDouble(Equation::value).toArray());
    Vectors.require(
        rest.stream().allMatch(left -> Math.abs(left.value()) <= CONSISTENT * size),
        "the affine set is empty: its equations contradict each other");
    return new AffineProjection(dimension, List.copyOf(basis));
  }

  /** Takes an orthonormal basis out of the equations, and leaves those whose rows became zero. */
  private static List<Equation> takeBasis(List<Equation> rest) {
    List<Equation> basis = new ArrayList<>();
    while (!rest.isEmpty()) {
      Equation longest = Collections.max(rest, Comparator.comparingDouble(Equation::length));
      if (longest.length() < DEPENDENT) {
        break;
      }
      rest.remove(longest);
      // A second pass removes what cancellation left in the first.
      for (Equation earlier : basis) {
        longest = longest.without(earlier);
      }
      Equation unit = longest.normalized();
      basis.add(unit);
      rest.replaceAll(equation -> equation.without(unit));
    }
    return basis;
  }

  @Override
  public double[] apply(double[] point) {
    Vectors.requireLength(point, dimension);
    double[] nearest = point.clone();
    for (Equation unit : basis) {
      nearest =
          Vectors.addScaled(nearest, unit.value() - Vectors.dot(nearest, unit.row()), unit.row());
    }
    return nearest;
  }
}
