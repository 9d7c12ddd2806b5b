package dev.weir.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;

/**
 * Finds units for the states and inputs that bring the entries of a problem near to each other.
 *
 * <p>With x = Tx̃ and u = Uũ, the logarithm of each entry moves by a sum of logarithms of units. So
 * a least-squares fit brings those of A and B to one rate, those of C and D to its root, and the
 * weights to 1, as Curtis and Reid scale a matrix (J. Inst. Maths Applics 10, 1972). The fitted
 * problem is the same in whichever units it was given. The fit is reweighted, as Huber's is, so
 * that an entry near 0 cannot drag the others with it.
 */
final class UnitFit {
  private static final int PASSES = 30;

  /** An entry that is smaller than its aim by more than so many binary digits counts for less. */
  private static final double NEGLIGIBLE = 3;

  /** Settles the units that no entry depends on. */
  private static final double RIDGE = 1e-9;

  /** An entry whose logarithm becomes size + sign·unit[row] + unit[column] − power·rate. */
  private record Entry(double size, int row, int sign, int column, double power) {}

  private final List<Entry> entries = new ArrayList<>();

  /** The place of the rate among the unknowns, after the states and inputs. */
  private final int rate;

  private UnitFit(Plant plant, Weights weights) {
    rate = plant.states() + plant.inputs();
    add(plant.a().concatColumns(plant.b()), -1, 1);
    add(plant.c().concatColumns(plant.d()), -1, 0.5);
    add(weights.whole(), 1, 0);
  }

  /** Returns the binary logarithms of the units: the states', and then the inputs'. */
  static double[] exponents(Plant plant, Weights weights) {
    UnitFit fit = new UnitFit(plant, weights);
    double[] unknowns = fit.solve(entry -> 1);
    for (int pass = 0; pass < PASSES; pass++) {
      double[] last = unknowns;
      unknowns = fit.solve(entry -> NEGLIGIBLE / Math.max(NEGLIGIBLE, -fit.excess(entry, last)));
    }
    return Arrays.copyOf(unknowns, fit.rate);
  }

  private void add(SimpleMatrix matrix, int sign, double power) {
    for (int i = 0; i < matrix.getNumRows(); i++) {
      for (int j = 0; j < matrix.getNumCols(); j++) {
        if (matrix.get(i, j) != 0) {
          entries.add(
              new Entry(Math.log(Math.abs(matrix.get(i, j))) / Math.log(2), i, sign, j, power));
        }
      }
    }
  }

  private double excess(Entry entry, double[] unknowns) {
    return entry.size
        + entry.sign * unknowns[entry.row]
        + unknowns[entry.column]
        - entry.power * unknowns[rate];
  }

  private double[] solve(ToDoubleFunction<Entry> trust) {
    DMatrixRMaj normal = SimpleMatrix.identity(rate + 1).scale(RIDGE).getDDRM();
    DMatrixRMaj right = new DMatrixRMaj(rate + 1, 1);
    for (Entry entry : entries) {
      int[] places = {entry.row, entry.column, rate};
      double[] factors = {entry.sign, 1, -entry.power};
      double weight = trust.applyAsDouble(entry);
      for (int i = 0; i < places.length; i++) {
        right.add(places[i], 0, -weight * factors[i] * entry.size);
        for (int j = 0; j < places.length; j++) {
          normal.add(places[i], places[j], weight * factors[i] * factors[j]);
        }
      }
    }
    return Matrices.point(SimpleMatrix.wrap(normal).solve(SimpleMatrix.wrap(right)));
  }
}
