package dev.weir.limit.steer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns shares into the whole weights that Linux takes. */
final class HopWeights {
  private static final int MOST = 256;

  /** Larger weights must come nearer by more than rounding, so that 3 to 1 stays 3 and 1. */
  private static final double NEARER = 1e-6;

  private HopWeights() {}

  /**
   * Returns weights from 1 to 256, in the order of the shares. Of all the roundings in which the
   * largest share has a whole weight, it takes the one whose worst error is least. A share that
   * rounds to 0 is left out.
   */
  static <T> Map<T, Integer> nearest(Map<T, Double> shares) {
    List<T> keys = List.copyOf(shares.keySet());
    double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    double[] parts = shares.values().stream().mapToDouble(share -> share / total).toArray();
    double largest = Arrays.stream(parts).max().orElse(1);
    int[] best = new int[parts.length];
    double least = Double.POSITIVE_INFINITY;
    for (int top = 1; top <= MOST; top++) {
      double scale = top / largest;
      int[] weights =
          Arrays.stream(parts).mapToInt(part -> (int) Math.round(part * scale)).toArray();
      double error = worstError(parts, weights);
      if (error < least - NEARER) {
        least = error;
        best = weights;
      }
    }
    Map<T, Integer> nearest = new LinkedHashMap<>();
    for (int at = 0; at < best.length; at++) {
      if (best[at] > 0) {
        nearest.put(keys.get(at), best[at]);
      }
    }
    return nearest;
  }

  private static double worstError(double[] parts, int[] weights) {
    double sum = Arrays.stream(weights).sum();
    double worst = 0;
    for (int at = 0; at < parts.length; at++) {
      worst = Math.max(worst, Math.abs(weights[at] / sum - parts[at]));
    }
    return worst;
  }
}
