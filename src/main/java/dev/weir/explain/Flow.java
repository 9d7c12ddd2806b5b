package dev.weir.explain;

import dev.weir.model.Allocation;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

  public Flow withSource(Source value) {
    return value.equals(source)
        ? this
        : new Flow(value, rate, state, bottleneck, routeRates, routes);
  }

  public String id() {
    return source.id();
  }

  /** Returns its routes, be they given or found, the preferred first. */
  public List<List<String>> allRoutes() {
    return routes == null ? source.givenRoutes() : routes;
  }

  /** Tells whether it has just one given route. */
  public boolean isFixed() {
    return source.ends() == null && source.routes().size() < 2;
  }

  /** Returns what it sends over the route at this place. */
  public double rateOn(int place) {
    if (routeRates == null) {
      return place == 0 ? rate : 0;
    }
    return place < routeRates.size() ? routeRates.get(place) : 0;
  }

  /** Returns the routes that carry some of its rate. */
  public List<List<String>> routesInUse() {
    List<List<String>> all = allRoutes();
    return IntStream.range(0, all.size())
        .filter(place -> rateOn(place) > 0)
        .mapToObj(all::get)
        .toList();
  }

  /**
   * Returns the part of its traffic that crosses each link. A source that sends nothing counts on
   * the route that holds its bottleneck.
   */
  public Map<String, Double> partsByLink() {
    List<List<String>> all = allRoutes();
    int idle =
        IntStream.range(0, all.size())
            .filter(place -> bottleneck != null && all.get(place).contains(bottleneck))
            .findFirst()
            .orElse(0);
    Map<String, Double> parts = new LinkedHashMap<>();
    for (int place = 0; place < all.size(); place++) {
      double part = rate > 0 ? rateOn(place) / rate : place == idle ? 1 : 0;
      if (part > 0) {
        all.get(place).forEach(link -> parts.merge(link, part, Double::sum));
      }
    }
    return parts;
  }

  /** Tells whether some of its traffic crosses a link, in the sense of {@link #partsByLink}. */
  public boolean crosses(String link) {
    if (isFixed()) {
      return names(source.route(), link);
    }
    return allRoutes().stream().anyMatch(route -> names(route, link))
        && partsByLink().containsKey(link);
  }

  /** Compares hashes first, since a page may ask this of a million sources. */
  private static boolean names(List<String> route, String link) {
    for (int hop = 0; hop < route.size(); hop++) {
      if (route.get(hop).hashCode() == link.hashCode() && route.get(hop).equals(link)) {
        return true;
      }
    }
    return false;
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
