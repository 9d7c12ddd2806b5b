package dev.weir.model;

import java.util.List;

/**
 * The rates for a whole network.
 *
 * @param status whether they are proved optimal
 * @param method the method that found them
 * @param rounds how often prices or rates went round
 * @param residual for {@code newton}, the rates are the exact optimum of a network whose capacities
 *     differ by at most this fraction; for {@code incremental}, the last round's relative change
 * @param solveMillis the time from the parsed network to the rates
 * @param sources one for each source
 * @param links one for each link
 * @param groups one for each group
 */
public record Result(
    Status status,
    Method method,
    long rounds,
    double residual,
    double solveMillis,
    List<Allocation> sources,
    List<LinkStatus> links,
    List<GroupStatus> groups) {
  /** Describes a network that has no groups. */
  public Result(
      Status status,
      Method method,
      long rounds,
      double residual,
      double solveMillis,
      List<Allocation> sources,
      List<LinkStatus> links) {
    this(status, method, rounds, residual, solveMillis, sources, links, List.of());
  }
}
