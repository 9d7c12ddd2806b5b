package dev.weir.control;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/** Operations on symmetric matrices that EJML has no single call for. */
final class Matrices {
  private Matrices() {}

  static SimpleMatrix symmetricPart(SimpleMatrix matrix) {
    return matrix.plus(matrix.transpose()).scale(0.5);
  }

  /** Returns outer′·inner·outer. */
  static SimpleMatrix congruence(SimpleMatrix inner, SimpleMatrix outer) {
    return symmetricPart(outer.transpose().mult(inner).mult(outer));
  }

  static SimpleMatrix plusIdentity(SimpleMatrix matrix, double multiple) {
    return matrix.plus(multiple, SimpleMatrix.identity(matrix.getNumRows()));
  }

  /** Returns a square matrix that is zero but for a block in its top left corner. */
  static SimpleMatrix padded(SimpleMatrix block, int order) {
    SimpleMatrix whole = new SimpleMatrix(order, order);
    whole.insertIntoThis(0, 0, block);
    return whole;
  }

  static SimpleMatrix corner(SimpleMatrix matrix, int order) {
    return matrix.extractMatrix(0, order, 0, order);
  }

  /** Returns the square matrix whose rows follow each other in a point of the general solver. */
  static SimpleMatrix square(double[] point) {
    int order = (int) Math.round(Math.sqrt(point.length));
    return new SimpleMatrix(order, order, true, point);
  }

  static double[] point(SimpleMatrix matrix) {
    return matrix.getDDRM().data;
  }

  static SimpleMatrix positivePart(SimpleMatrix symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = eigen(symmetric, true);
    SimpleMatrix part = symmetric.createLike();
    for (int k = 0; k < symmetric.getNumRows(); k++) {
      double value = eigen.getEigenvalue(k).real;
      if (value > 0) {
        DMatrixRMaj vector = eigen.getEigenVector(k);
        VectorVectorMult_DDRM.rank1Update(value, part.getDDRM(), vector, vector);
      }
    }
    return part;
  }

  /** Tests by Cholesky, whose verdict does not depend on the units of the coordinates. */
  static boolean isPositiveDefinite(SimpleMatrix symmetric) {
    return !symmetric.hasUncountable()
        && DecompositionFactory_DDRM.chol(symmetric.getNumRows(), true)
            .decompose(symmetric.getDDRM().copy());
  }

  static double smallestEigenvalue(SimpleMatrix symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = eigen(symmetric, false);
    return IntStream.range(0, symmetric.getNumRows())
        .mapToDouble(i -> eigen.getEigenvalue(i).real)
        .min()
        .orElseThrow();
  }

  /**
   * Returns the least eigenvalue of a definite matrix, or 0 if it is not one. It goes by the
   * inverse, since rounding would swamp the value itself where the coordinates differ in unit.
   */
  static double smallestOfDefinite(SimpleMatrix symmetric) {
    var cholesky = LinearSolverFactory_DDRM.chol(symmetric.getNumRows());
    if (!cholesky.setA(symmetric.getDDRM().copy())) {
      return 0;
    }
    SimpleMatrix inverse = symmetric.createLike();
    cholesky.invert(inverse.getDDRM());
    return inverse.hasUncountable() ? 0 : 1 / largestEigenvalue(inverse);
  }

  static double largestEigenvalue(SimpleMatrix symmetric) {
    return -smallestEigenvalue(symmetric.negative());
  }

  private static EigenDecomposition_F64<DMatrixRMaj> eigen(
      SimpleMatrix symmetric, boolean withVectors) {
    // The iteration can stall on entries far below rounding, which a second try leaves out.
    double negligible = 1e-18 * symmetric.elementMaxAbs();
    for (int attempt = 0; attempt < 2 && !symmetric.hasUncountable(); attempt++) {
      DMatrixRMaj copy = symmetric.getDDRM().copy();
      if (attempt > 0) {
        Arrays.setAll(copy.data, i -> Math.abs(copy.data[i]) < negligible ? 0 : copy.data[i]);
      }
      EigenDecomposition_F64<DMatrixRMaj> eigen =
          DecompositionFactory_DDRM.eig(symmetric.getNumRows(), withVectors || attempt > 0, true);
      if (eigen.decompose(copy)) {
        return eigen;
      }
    }
    throw new ArithmeticException("rounding defeated an eigenvalue decomposition");
  }
}
