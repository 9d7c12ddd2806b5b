package dev.weir.allocation.internal.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/** A symmetric matrix over some links of a level. For one thread. */
public final class Hessian {
  /** A product of so many multiplications takes ten times as long as waking a thread. */
  private static final int LEAST_SHARED = 200_000;

  private final double[] diagonal;
  private final List<Coupling> couplings;

  /** Where a second thread sums its half of a product, if there is one. */
  private final double[] spare;

  private @Nullable SteepestRoutes steepest;

  public Hessian(double[] diagonal, List<Coupling> couplings) {
    this.diagonal = diagonal;
    boolean shared = cost(couplings) >= LEAST_SHARED;
    this.couplings = shared && couplings.size() == 1 ? couplings.get(0).halves() : couplings;
    spare = new double[shared && this.couplings.size() > 1 ? diagonal.length : 0];
  }

  double[] diagonal() {
    return diagonal;
  }

  List<Coupling> couplings() {
    return couplings;
  }

  SteepestRoutes steepest() {
    if (steepest == null) {
      steepest = new SteepestRoutes(diagonal.length, couplings);
    }
    return steepest;
  }

  int size() {
    return diagonal.length;
  }

  public double[] times(double[] vector) {
    double[] product = new double[vector.length];
    multiply(vector, product);
    return product;
  }

  void multiply(double[] vector, double[] product) {
    if (spare.length == 0) {
      multiply(couplings, vector, product);
      return;
    }
    int half = couplings.size() / 2;
    ForkJoinTask<?> other =
        ForkJoinTask.adapt(
                () -> {
                  Arrays.fill(spare, 0);
                  couplings.subList(0, half).forEach(part -> part.addProduct(vector, spare));
                })
            .fork();
    multiply(couplings.subList(half, couplings.size()), vector, product);
    other.join();
    Vectors.addScaled(product, 1, spare);
  }

  private void multiply(List<Coupling> parts, double[] vector, double[] product) {
    for (int i = 0; i < vector.length; i++) {
      product[i] = diagonal[i] * vector[i];
    }
    for (Coupling coupling : parts) {
      coupling.addProduct(vector, product);
    }
  }

  /** Returns the multiplications in a product. */
  long cost() {
    return diagonal.length + cost(couplings);
  }

  private static long cost(List<Coupling> couplings) {
    long cost = 0;
    for (Coupling coupling : couplings) {
      cost += coupling.cost();
    }
    return cost;
  }
}
