package dev.weir.explain;

import dev.weir.model.LinkStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a result says of one route of a source. The first level to fill one of its links closed it
 * to further traffic, so only the links that filled at that level count.
 *
 * @param place its place among the source's routes, from 0
 * @param links all its links, in order
 * @param absent those that the topology lacks
 * @param down those that are down or absent, or that drain while the source has another way
 * @param level a priority, {@link LinkStatus#SHARING}, or {@link #OPEN}
 * @param limits the links that filled at that level, dearest first; under max-min, the first to
 *     fill
 * @param price the sum of their prices
 * @param water under max-min, the water level at which they filled
 * @param pastTarget whether its limits are links that demands have taken past the target load,
 *     which leaves nothing to share
 */
record RouteState(
    int place,
    double rate,
    List<LinkStatus> links,
    List<LinkStatus> absent,
    List<LinkStatus> down,
    int level,
    List<LinkStatus> limits,
    double price,
    @Nullable Double water,
    boolean pastTarget) {
  /** The level of a route that no level filled. */
  static final int OPEN = LinkStatus.SHARING + 1;

  /** The route that had room for longest comes first. */
  static final Comparator<RouteState> BEST_FIRST =
      Comparator.comparingInt((RouteState route) -> -route.level())
          .thenComparingDouble(RouteState::tightness);

  static List<RouteState> allOf(Situation situation, Flow flow) {
    List<RouteState> states = new ArrayList<>();
    for (List<String> route : flow.allRoutes()) {
      states.add(
          of(
              situation,
              states.size(),
              flow.rateOn(states.size()),
              route,
              situation.drained(route, flow)));
    }
    return states;
  }

  private static RouteState of(
      Situation situation, int place, double rate, List<String> route, List<LinkStatus> drained) {
    List<LinkStatus> links = route.stream().map(situation::use).toList();
    int level =
        links.stream()
            .map(LinkStatus::level)
            .filter(Objects::nonNull)
            .min(Integer::compare)
            .orElse(OPEN);
    double target = situation.settings().targetLoad();
    List<LinkStatus> hot =
        only(links, link -> link.load() > target * link.capacity() * (1 + Diagnosis.SAME));
    boolean pastTarget = level == LinkStatus.SHARING && !hot.isEmpty();
    List<LinkStatus> filled =
        pastTarget ? hot : only(links, link -> Objects.equals(link.level(), level));
    Double water =
        filled.stream()
            .map(LinkStatus::waterLevel)
            .filter(Objects::nonNull)
            .min(Double::compare)
            .orElse(null);
    List<LinkStatus> limits =
        filled.stream()
            .filter(link -> water == null || filledBy(link, water))
            .sorted(Comparator.comparingDouble(LinkStatus::price).reversed())
            .toList();
    return new RouteState(
        place,
        rate,
        links,
        only(links, link -> situation.link(link.id()) == null),
        only(links, link -> link.capacity() == 0 || drained.contains(link)),
        level,
        limits,
        limits.stream().mapToDouble(LinkStatus::price).sum(),
        water,
        pastTarget);
  }

  private static boolean filledBy(LinkStatus link, double water) {
    Double own = link.waterLevel();
    return own != null && own <= water * (1 + Diagnosis.SAME);
  }

  boolean isUp() {
    return down.isEmpty();
  }

  /** Tells whether it is dearer than a route that filled at the same level, or filled sooner. */
  boolean isTighterThan(RouteState other) {
    return tightness() - other.tightness() > 10 * Diagnosis.SAME * Math.abs(tightness());
  }

  private double tightness() {
    return pastTarget ? Double.MAX_VALUE : water == null ? price : -water;
  }

  /** Returns the links that have no room, whether a level filled them or a preference did. */
  List<LinkStatus> full() {
    return only(
        links,
        link -> link.level() != null || link.load() >= link.capacity() * (1 - Diagnosis.SAME));
  }

  private static List<LinkStatus> only(List<LinkStatus> links, Predicate<LinkStatus> test) {
    return links.stream().filter(test).toList();
  }
}
