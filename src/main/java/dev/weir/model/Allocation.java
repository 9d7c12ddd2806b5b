package dev.weir.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one source gets.
 *
 * @param id the source
 * @param rate what it may send
 * @param shortfall how far the rate is below the demand
 * @param state the rate against the demand, in a word
 * @param bottleneck the link that limits it, or the absent link; null at its ceiling
 * @param routeRates the rate on each route, for a source that has {@code routes} or ends
 * @param routes the routes that Weir found, for a source that has ends
 */
public record Allocation(
    String id,
    double rate,
    double shortfall,
    SourceState state,
    @Nullable String bottleneck,
    @Nullable List<Double> routeRates,
    @Nullable List<List<String>> routes) {
  /** Describes a source that has one given route. */
  public Allocation(
      String id, double rate, double shortfall, SourceState state, @Nullable String bottleneck) {
    this(id, rate, shortfall, state, bottleneck, null, null);
  }
}
