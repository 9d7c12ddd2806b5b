package dev.weir.explain;

import dev.weir.format.units.Amounts;
import dev.weir.model.LinkStatus;
import dev.weir.model.Status;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Says what each route of a source carries, or why it is unused. A result holds each link's price
 * only at the level that filled it, so a route is called dearer only beside one that filled at that
 * level.
 */
final class RouteReasons {
  private final Situation situation;
  private final Flow flow;
  private final Diagnosis diagnosis;

  RouteReasons(Situation situation, Flow flow, Diagnosis diagnosis) {
    this.situation = situation;
    this.flow = flow;
    this.diagnosis = diagnosis;
  }

  List<Explanation.RouteUse> all() {
    return diagnosis.routes().stream().map(this::describe).toList();
  }

  private Explanation.RouteUse describe(RouteState route) {
    double part = flow.rate() > 0 ? route.rate() / flow.rate() : 0;
    String summary =
        route.rate() > 0
            ? "carries %s (%s)%s"
                .formatted(
                    situation.amount(route.rate()), Phrases.percent(part), whyNotEarlier(route))
            : "unused: " + whyUnused(route);
    return new Explanation.RouteUse(flow.allRoutes().get(route.place()), part, summary);
  }

  private String whyNotEarlier(RouteState route) {
    return diagnosis.routes().stream()
        .limit(route.place())
        .map(this::spared)
        .flatMap(Optional::stream)
        .findFirst()
        .map(", "::concat)
        .orElse("");
  }

  /** Names the hottest link of a route that has room, if only the target load keeps traffic off. */
  private Optional<String> spared(RouteState route) {
    LinkStatus hottest =
        Collections.max(route.links(), Comparator.comparingDouble(RouteReasons::use));
    boolean isSpared =
        situation.status() == Status.OPTIMAL
            && route.isUp()
            && use(hottest) < 1 - Diagnosis.SAME
            && use(hottest) >= situation.settings().targetLoad() - Diagnosis.SAME;
    return isSpared
        ? Optional.of(
            "to keep headroom on %s, which is at %s"
                .formatted(hottest.id(), Phrases.percent(use(hottest))))
        : Optional.empty();
  }

  private static double use(LinkStatus link) {
    return link.load() / link.capacity();
  }

  private String whyUnused(RouteState route) {
    if (!route.absent().isEmpty()) {
      return Phrases.are(route.absent()) + " not in the topology";
    }
    if (!route.isUp()) {
      List<LinkStatus> dead = route.down().stream().filter(link -> link.capacity() == 0).toList();
      return dead.isEmpty() ? Phrases.are(route.down()) + " draining" : Phrases.are(dead) + " down";
    }
    if (situation.status() != Status.OPTIMAL) {
      return "the solve stopped early";
    }
    boolean sated = diagnosis.cause().isByOwnLimit();
    if (sated && isAfterAllInUse(route)) {
      return flow.rate() > 0 ? "not needed, as earlier routes suffice" : "it has nothing to send";
    }
    Optional<String> spared = spared(route);
    if (spared.isPresent() && !isAfterAllInUse(route)) {
      return spared.get();
    }
    if (route.pastTarget()) {
      return Phrases.are(route.limits()) + " past the target load";
    }
    RouteState best = diagnosis.route();
    if (route.level() < best.level() || (flow.rate() == 0 && route.level() != RouteState.OPEN)) {
      return filler(route.level()) + " filled " + Phrases.names(route.limits());
    }
    return route.isTighterThan(best) ? tighter(route, best) : tied(route);
  }

  private boolean isAfterAllInUse(RouteState route) {
    return diagnosis.routes().stream().skip(route.place()).allMatch(later -> later.rate() == 0);
  }

  private static String filler(int level) {
    return level == LinkStatus.SHARING ? "fair sharing" : "demands of priority " + level;
  }

  private String tighter(RouteState route, RouteState best) {
    String links = Phrases.names(route.limits());
    Double water = route.water();
    Double highest = best.water();
    if (water != null && highest != null) {
      return "%s filled at a lower water level, %s against %s"
          .formatted(links, situation.amount(water), situation.amount(highest));
    }
    return "it is dearer, with a price of %s on %s against %s"
        .formatted(Amounts.number(route.price()), links, Amounts.number(best.price()));
  }

  private String tied(RouteState route) {
    List<LinkStatus> full = route.full();
    if (full.isEmpty()) {
      return "not needed, as its other routes suffice";
    }
    return Phrases.are(full)
        + " full, and it would get no more there"
        + (isAfterAllInUse(route) ? " than on earlier routes" : "");
  }
}
