package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;

/**
 * Takes the symmetric part of a square matrix and zeroes its negative eigenvalues. Jacobi rotations
 * find them in O(order³), so that the job jar needs no matrix library.
 */
record SemidefiniteProjection(int order) implements FixedPointMap {
  /** The method converges quadratically, and takes about ten sweeps. */
  private static final int MAX_SWEEPS = 100;

  private static final double NEGLIGIBLE = 1e-17;

  @Override
  public double[] apply(double[] point) {
    Vectors.requireLength(point, order * order);
    double[][] matrix = new double[order][order];
    double[][] vectors = new double[order][order];
    for (int i = 0; i < order; i++) {
      vectors[i][i] = 1;
      for (int j = 0; j < order; j++) {
        matrix[i][j] = point[i * order + j] / 2 + point[j * order + i] / 2;
      }
    }
    diagonalize(matrix, vectors, NEGLIGIBLE * Vectors.norm(point));
    double[] nearest = new double[point.length];
    for (int k = 0; k < order; k++) {
      double value = Math.max(0, matrix[k][k]);
      for (int i = 0; i < order; i++) {
        for (int j = 0; j < order; j++) {
          nearest[i * order + j] += value * (vectors[k][i] * vectors[k][j]);
        }
      }
    }
    return nearest;
  }

  /** Leaves the eigenvalues on the diagonal, and each eigenvector in a row of the vectors. */
  private void diagonalize(double[][] matrix, double[][] vectors, double negligible) {
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      boolean diagonal = true;
      for (int p = 0; p < order; p++) {
        for (int q = p + 1; q < order; q++) {
          if (Math.abs(matrix[p][q]) > negligible) {
            annihilate(matrix, vectors, p, q);
            diagonal = false;
          }
        }
      }
      if (diagonal) {
        return;
      }
    }
    throw new ArithmeticException("the eigenvalues of the point could not be found");
  }

  private void annihilate(double[][] matrix, double[][] vectors, int p, int q) {
    double entry = matrix[p][q];
    double cotangent = (matrix[q][q] - matrix[p][p]) / entry / 2;
    double tangent =
        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double first = matrix[p][p] - tangent * entry;
    double second = matrix[q][q] + tangent * entry;
    rotate(vectors[p], vectors[q], cosine, tangent * cosine);
    rotate(matrix[p], matrix[q], cosine, tangent * cosine);
    matrix[p][p] = first;
    matrix[q][q] = second;
    matrix[p][q] = 0;
    matrix[q][p] = 0;
    for (int i = 0; i < order; i++) {
      matrix[i][p] = matrix[p][i];
      matrix[i][q] = matrix[q][i];
    }
  }

  private static void rotate(double[] first, double[] second, double cosine, double sine) {
    for (int i = 0; i < first.length; i++) {
      double kept = first[i];
      first[i] = cosine * kept - sine * second[i];
      second[i] = sine * kept + cosine * second[i];
    }
  }
}
