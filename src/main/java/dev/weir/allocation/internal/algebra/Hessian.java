package dev.weir.allocation.internal.algebra;

import java.util.List;

/** A symmetric matrix over some links of a level. */
public record Hessian(double[] diagonal, List<Coupling> couplings) {
  int size() {
    return diagonal.length;
  }

  public double[] times(double[] vector) {
    double[] product = new double[vector.length];
    multiply(vector, product);
    return product;
  }

  void multiply(double[] vector, double[] product) {
    for (int i = 0; i < vector.length; i++) {
      product[i] = diagonal[i] * vector[i];
    }
    for (Coupling coupling : couplings) {
      coupling.addProduct(vector, product);
    }
  }

  /** Returns the multiplications in a product. */
  long cost() {
    long cost = diagonal.length;
    for (Coupling coupling : couplings) {
      cost += coupling.cost();
    }
    return cost;
  }
}
