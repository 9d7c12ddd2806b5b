package dev.weir.control;

import org.ejml.simple.SimpleMatrix;

/**
 * Minimise E∫(x′Qx + 2x′Nu + u′Ru)dt over all time, for dx = (Ax + Bu)dt + (Cx + Du)dw with scalar
 * Brownian motion w, among the controls that bring E‖x‖² to 0. Q and R may be indefinite.
 *
 * <p>Matrices are arrays of rows, and are copied. A fault in one is refused with an {@link
 * IllegalArgumentException} that names it.
 */
public final class ControlProblem {
  /** The most states, and the most inputs. Work grows with the sixth power of the states. */
  public static final int MAX_SIZE = 40;

  /** Keeps the products of several entries far from overflow. */
  private static final double MAX_ENTRY = 1e30;

  private static final double ASYMMETRY = 1e-12;
  private static final double DEFAULT_MARGIN = 1e-3;

  private final Plant plant;
  private final Weights weights;

  /** 0 for the default. */
  private final double margin;

  private ControlProblem(Plant plant, Weights weights, double margin) {
    this.plant = plant;
    this.weights = weights;
    this.margin = margin;
  }

  /** Returns the problem without noise. A is n×n, B is n×m, Q is n×n and R is m×m. */
  public static ControlProblem of(double[][] a, double[][] b, double[][] q, double[][] r) {
    int n = size("A", a.length, "states");
    int m = size("B", b.length == 0 ? 0 : b[0].length, "inputs");
    Plant plant =
        new Plant(
            matrix("A", a, n, n),
            matrix("B", b, n, m),
            new SimpleMatrix(n, n),
            new SimpleMatrix(n, m));
    Weights weights = new Weights(symmetric("Q", q, n), symmetric("R", r, m));
    return new ControlProblem(plant, weights, 0);
  }

  /** Returns this problem with C, the n×n noise that grows with the state. */
  public ControlProblem withStateNoise(double[][] c) {
    SimpleMatrix noise = matrix("C", c, states(), states());
    return new ControlProblem(new Plant(plant.a(), plant.b(), noise, plant.d()), weights, margin);
  }

  /** Returns this problem with D, the n×m noise that grows with the input. */
  public ControlProblem withInputNoise(double[][] d) {
    SimpleMatrix noise = matrix("D", d, states(), plant.inputs());
    return new ControlProblem(new Plant(plant.a(), plant.b(), plant.c(), noise), weights, margin);
  }

  /** Returns this problem with N, the n×m weight of the cost's term 2x′Nu. */
  public ControlProblem withCrossWeight(double[][] n) {
    SimpleMatrix cross = matrix("N", n, states(), plant.inputs());
    return new ControlProblem(plant, new Weights(weights.state(), weights.input(), cross), margin);
  }

  /**
   * Returns this problem with another margin: how far past the violation a compromise shifts the
   * weights. The default is a thousandth of the largest of ‖Q‖, ‖R‖ and ‖N‖.
   */
  public ControlProblem withMargin(double shift) {
    if (!(shift > 0 && shift <= MAX_ENTRY)) {
      throw new IllegalArgumentException(
          "margin must be above 0 and at most 1e30, but is " + shift);
    }
    return new ControlProblem(plant, weights, shift);
  }

  /** Returns n, the number of states. */
  public int states() {
    return plant.states();
  }

  Plant plant() {
    return plant;
  }

  Weights weights() {
    return weights;
  }

  double margin() {
    return margin > 0 ? margin : DEFAULT_MARGIN * weights.scale();
  }

  private static int size(String name, int size, String things) {
    if (size == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
    if (size > MAX_SIZE) {
      throw new IllegalArgumentException(
          name + " has " + size + " " + things + "; the limit is " + MAX_SIZE);
    }
    return size;
  }

  static SimpleMatrix matrix(String name, double[][] rows, int height, int width) {
    String shape = name + " must be " + height + " by " + width + ", but ";
    if (rows.length != height) {
      throw new IllegalArgumentException(shape + "has " + count(rows.length, "row"));
    }
    for (int i = 0; i < height; i++) {
      if (rows[i].length != width) {
        throw new IllegalArgumentException(
            shape + "row " + (i + 1) + " has " + count(rows[i].length, "number"));
      }
      for (int j = 0; j < width; j++) {
        if (!(Math.abs(rows[i][j]) <= MAX_ENTRY)) {
          String rule = Double.isFinite(rows[i][j]) ? "at most 1e30 in size" : "finite";
          throw new IllegalArgumentException(
              name + ": " + place(i, j) + " must be " + rule + ", but is " + rows[i][j]);
        }
      }
    }
    return new SimpleMatrix(rows);
  }

  private static SimpleMatrix symmetric(String name, double[][] rows, int order) {
    SimpleMatrix matrix = matrix(name, rows, order, order);
    for (int i = 0; i < order; i++) {
      for (int j = i + 1; j < order; j++) {
        // A weight that a program computed may be off by rounding.
        double size = Math.abs(rows[i][j]) + Math.sqrt(Math.abs(rows[i][i] * rows[j][j]));
        if (Math.abs(rows[i][j] - rows[j][i]) > ASYMMETRY * size) {
          throw new IllegalArgumentException(
              "%s must be symmetric, but %s is %s and %s is %s"
                  .formatted(name, place(i, j), rows[i][j], place(j, i), rows[j][i]));
        }
      }
    }
    return Matrices.symmetricPart(matrix);
  }

  private static String place(int row, int column) {
    return "row " + (row + 1) + ", column " + (column + 1);
  }

  private static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
