package dev.weir.explain;

import dev.weir.model.Allocation;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source with what it gets.
 *
 * @param bottleneck as in {@link Allocation}
 * @param routeRates likewise
 * @param routes likewise: those that Weir found, for a source that has ends
 */
public record Flow(
    Source source,
    double rate,
    SourceState state,
    @Nullable String bottleneck,
    @Nullable List<Double> routeRates,
    @Nullable List<List<String>> routes) {
  /** Describes a source that has one given route. */
  public Flow(Source source, double rate, SourceState state, @Nullable String bottleneck) {
    this(source, rate, state, bottleneck, null, null);
  }

  /** Joins a source and its allocation. */
  public static Flow of(Source source, Allocation allocation) {
    return new Flow(
        source,
        allocation.rate(),
        allocation.state(),
        allocation.bottleneck(),
        allocation.routeRates(),
        allocation.routes());
  }

  public String id() {
    return source.id();
  }

  /** Returns how far the rate is below the demand. */
  public double shortfall() {
    return state == SourceState.MET ? 0 : Math.max(0, source.demand() - rate);
  }

  /** Returns the part of the demand that it lacks, from 0 to 1. */
  public double missingPart() {
    return source.demand() > 0 ? shortfall() / source.demand() : 0;
  }
}
