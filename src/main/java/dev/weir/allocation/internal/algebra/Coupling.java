package dev.weir.allocation.internal.algebra;

import java.util.ArrayList;
import java.util.List;

/**
 * For each pair of different links, the summed slopes of the sources that cross both: the dual's
 * Hessian without its diagonal.
 */
public sealed interface Coupling permits PairCoupling, RouteCoupling {
  /** Returns parts that add up to both. Those that list pairs become one, which comes last. */
  static Coupling[] join(Coupling[] first, Coupling[] second) {
    List<Coupling> parts = new ArrayList<>();
    PairCoupling sum = null;
    for (Coupling[] some : List.of(first, second)) {
      for (Coupling part : some) {
        if (part instanceof PairCoupling pairs) {
          sum = sum == null ? pairs : sum.plus(pairs);
        } else {
          parts.add(part);
        }
      }
    }
    if (sum != null) {
      parts.add(sum);
    }
    return parts.toArray(new Coupling[0]);
  }

  /** Keeps the links that have a place, renumbered. The places keep the links' order. */
  Coupling restrict(int[] places, int size);

  /** Adds this matrix times the vector to the target. */
  void addProduct(double[] vector, double[] target);

  /** Adds the entries of links that have a place to the upper triangle of a matrix. */
  void addTo(double[][] upper, int[] places);

  /** Returns the multiplications in a product. */
  long cost();

  /** Returns two parts that add up to this, or just this if it has none. */
  default List<Coupling> halves() {
    return List.of(this);
  }
}
