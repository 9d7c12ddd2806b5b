package dev.weir.explain.failures;

import dev.weir.model.Status;
import java.util.List;

/**
 * What the cut of each cable would cost.
 *
 * @param intact the service with no cut
 * @param cuts one for each cable, worst first
 * @param solves how many of the cuts needed a solve
 */
public record Failures(Service intact, List<Cut> cuts, int solves) {
  /** The links of one cable, and the service without them. */
  public record Cut(List<String> links, Service service) {}

  /** Returns optimal if every solve was, and else the status of one that was not. */
  public Status status() {
    return cuts.stream()
        .map(cut -> cut.service().status())
        .filter(status -> status != Status.OPTIMAL)
        .findFirst()
        .orElse(intact.status());
  }
}
