package dev.weir.explain;

import static java.util.Objects.requireNonNull;

import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the prices or water levels say of one source. Its rate could rise for as long as any of its
 * routes had room, so the route that filled last, and of those the cheapest, decided it.
 *
 * @param routes the state of each of its routes
 * @param best the route that decided it; if none is up, the one that lacks least; null with no
 *     route
 * @param links the links that decided it, dearest first
 */
record Diagnosis(
    Cause cause, List<RouteState> routes, @Nullable RouteState best, List<LinkStatus> links) {
  /** Rates that differ by less than this fraction count as equal. */
  static final double SAME = 1e-6;

  static Diagnosis of(Situation situation, Flow flow) {
    List<RouteState> routes = RouteState.allOf(situation, flow);
    RouteState best =
        routes.stream().filter(RouteState::isUp).min(RouteState.BEST_FIRST).orElse(null);
    if (best == null) {
      return cutOff(routes);
    }
    Cause cause = cause(situation, flow, best);
    return new Diagnosis(
        cause, routes, best, cause.isByOwnLimit() ? List.of() : limits(routes, best));
  }

  private static Diagnosis cutOff(List<RouteState> routes) {
    if (routes.isEmpty()) {
      return new Diagnosis(Cause.NO_PATH, routes, null, List.of());
    }
    boolean missing = routes.stream().noneMatch(route -> route.absent().isEmpty());
    List<LinkStatus> links =
        routes.stream()
            .flatMap(route -> (missing ? route.absent() : route.down()).stream())
            .distinct()
            .toList();
    RouteState nearest =
        Collections.min(routes, Comparator.comparingInt(route -> route.down().size()));
    return new Diagnosis(missing ? Cause.MISSING_LINK : Cause.DEAD_LINK, routes, nearest, links);
  }

  /** The routes in use are all as dear as the best, so each has its bottlenecks. */
  private static List<LinkStatus> limits(List<RouteState> routes, RouteState best) {
    List<RouteState> used =
        routes.stream()
            .filter(
                route ->
                    route.rate() > 0
                        && route.level() == best.level()
                        && route.pastTarget() == best.pastTarget())
            .toList();
    return (used.isEmpty() ? List.of(best) : used)
        .stream()
            .flatMap(route -> route.limits().stream())
            .distinct()
            .sorted(Comparator.comparingDouble(LinkStatus::price).reversed())
            .toList();
  }

  private static Cause cause(Situation situation, Flow flow, RouteState best) {
    Source source = flow.source();
    boolean optimal = situation.status() == Status.OPTIMAL;
    if (situation.settings().sharing() == Sharing.NONE && flow.state() == SourceState.MET) {
      return Cause.NO_SHARING;
    }
    if (source.weight() == 0 && flow.state() == SourceState.MET) {
      return Cause.NO_WEIGHT;
    }
    boolean atOwnCeiling = flow.rate() >= source.maxRate() * (1 - 1e-9);
    if (optimal && !atOwnCeiling && situation.tenancy().atCeiling(flow).isPresent()) {
      return Cause.GROUP_CEILING;
    }
    // A deadband may keep the rate below the ceiling, but the job then names no bottleneck.
    boolean unhindered =
        optimal && flow.bottleneck() == null && source.maxRate() != Source.NO_CEILING;
    if (unhindered || atOwnCeiling) {
      return Cause.CEILING;
    }
    if (!optimal || best.level() == RouteState.OPEN) {
      return Cause.UNSETTLED;
    }
    return situation.tenancy().isInUse()
        ? amongGroups(situation, flow, best)
        : byLevel(situation.settings(), flow, best);
  }

  /** With groups a price says nothing of one source's share, so this goes by the totals. */
  private static Cause amongGroups(Situation situation, Flow flow, RouteState best) {
    Source source = flow.source();
    Tenancy tenancy = situation.tenancy();
    if (tenancy.atGuarantee(source.group()).isPresent()) {
      return Cause.GROUP_GUARANTEE;
    }
    if (best.pastTarget()) {
      return Cause.TARGET_LOAD;
    }
    boolean demandsFilled =
        best.level() != LinkStatus.SHARING
            && best.limits().stream().noneMatch(tenancy::isFilledByGuarantees);
    if (demandsFilled && flow.state() == SourceState.MET) {
      return Cause.NO_SURPLUS;
    }
    return demandsFilled && best.level() < source.priority() ? Cause.OUTRANKED : Cause.GROUP_SHARE;
  }

  /** Goes by what the source wishes at the price, since its rate may be a tolerance below that. */
  private static Cause byLevel(Settings settings, Flow flow, RouteState best) {
    Source source = flow.source();
    double demand = source.demand();
    if (best.pastTarget()) {
      return capped(source, demand, Cause.TARGET_LOAD);
    }
    if (best.level() == LinkStatus.SHARING) {
      double share = fairShare(settings, source, best);
      return capped(source, Math.max(share, demand), share < demand ? Cause.DEMAND : Cause.SHARING);
    }
    if (demand > 0 && best.level() < source.priority()) {
      return Cause.OUTRANKED;
    }
    Double water = best.water();
    boolean spared =
        settings.shortfall() == Shortfall.MAX_MIN
            ? flow.state() == SourceState.MET
            : best.price() == 0;
    if (demand == 0 || best.level() > source.priority() || spared) {
      return capped(source, demand, Cause.NO_SURPLUS);
    }
    if (settings.shortfall() == Shortfall.MAX_MIN) {
      return capped(source, water == null ? 0 : water * source.demandWeight(), Cause.SHORTFALL);
    }
    double scale = settings.shortfall() == Shortfall.RELATIVE ? demand : 1;
    return capped(source, demand - best.price() * scale / source.demandWeight(), Cause.SHORTFALL);
  }

  private static Cause capped(Source source, double wish, Cause otherwise) {
    return wish >= source.maxRate() && source.maxRate() != Source.NO_CEILING
        ? Cause.CEILING
        : otherwise;
  }

  /**
   * Returns the rate at which the source's marginal utility equals the price, or at the water
   * level.
   */
  static double fairShare(Settings settings, Source source, RouteState route) {
    double share =
        settings.sharing() == Sharing.MAX_MIN
            ? source.weight() * Objects.requireNonNullElse(route.water(), 0.0)
            : Math.pow(source.weight() / route.price(), 1 / settings.alpha());
    return Math.max(0, share - source.offset());
  }

  /** Returns the route that decided it. Every cause but {@link Cause#NO_PATH} has one. */
  RouteState route() {
    return requireNonNull(best);
  }
}
