package dev.weir.allocation.internal.round;

import org.jspecify.annotations.Nullable;

/**
 * Ends a solve. It has no reply.
 *
 * @param settlement with one route, the end of the last level, unless a survey has carried it
 * @param scales with several routes, the factor that makes each link's load fit; empty if all do
 * @param rates from the incremental method, an array for each task; otherwise empty
 * @param levels where each link filled up, as in {@code LinkTable}
 * @param tightness among links that filled up together, the highest marks the bottleneck
 */
public record Finish(
    OneRouteQuery.@Nullable Settlement settlement,
    double[] scales,
    double[][] rates,
    int[] levels,
    double[] tightness) {
  /** Returns the part that one task needs. */
  public Finish forTask(int task) {
    return rates.length == 0
        ? this
        : new Finish(settlement, scales, new double[][] {rates[task]}, levels, tightness);
  }
}
