package dev.weir.explain.plan;

import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.Peak;
import dev.weir.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What must be added to a network so that every demand that has a route fits under a target load.
 *
 * @param peak the least peak of the intact network before the upgrades
 * @param survives the failures that the upgraded network also holds through, or null
 * @param upgrades the largest first
 * @param step the size of a port, of which each addition is a multiple; 0 for none
 * @param lowerBound no plan adds less than this in all
 * @param peakAfter the highest least peak of the upgraded network, over all matrices and failures
 * @param cutOff the sources that no capacity helps
 * @param status optimal if every solve was, and the upgraded network has passed its check
 */
public record Plan(
    Peak peak,
    double target,
    Failure.@Nullable Kind survives,
    List<Upgrade> upgrades,
    double step,
    double lowerBound,
    double peakAfter,
    List<CutOff> cutOff,
    Status status) {
  /**
   * What one cable gets, in each direction.
   *
   * @param capacity what the narrower direction has now
   */
  public record Upgrade(List<String> links, double capacity, double add) {}

  /**
   * The sources that a failure leaves with a demand and no route.
   *
   * @param links those that fail; none for the sources that have no route in the intact network
   */
  public record CutOff(String name, List<String> links, List<String> sources) {}

  /** Returns the sum of the additions, counting each cable once. */
  public double added() {
    return upgrades.stream().mapToDouble(Upgrade::add).sum();
  }

  /**
   * Returns the factor by which all demands could grow before a link is full; infinite with no
   * demand.
   */
  public double growth() {
    return 1 / peak.value();
  }
}
