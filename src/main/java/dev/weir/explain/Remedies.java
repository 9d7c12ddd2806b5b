package dev.weir.explain;

import dev.weir.format.units.Amounts;
import dev.weir.model.Ends;
import dev.weir.model.Group;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Source;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the changes that are worth trying for one source. */
final class Remedies {
  private static final double TENTH_MORE = 1.1;
  private static final int LINKS_TRIED_ALONE = 2;

  /** The largest number that the model takes. */
  private static final double LARGEST = 1e30;

  private final Situation situation;
  private final Flow flow;
  private final Source source;
  private final Diagnosis diagnosis;
  private final @Nullable Trials trials;
  private final List<Remedy> found = new ArrayList<>();

  private Remedies(Situation situation, Flow flow, Diagnosis diagnosis, @Nullable Trials trials) {
    this.trials = trials;
    this.situation = situation;
    this.flow = flow;
    this.source = flow.source();
    this.diagnosis = diagnosis;
  }

  static List<Remedy> of(
      Situation situation, Flow flow, Diagnosis diagnosis, @Nullable Trials trials) {
    Remedies remedies = new Remedies(situation, flow, diagnosis, trials);
    remedies.find();
    return remedies.found;
  }

  private void find() {
    switch (diagnosis.cause()) {
      case NO_PATH -> reconnect();
      case MISSING_LINK, DEAD_LINK -> restore(diagnosis.route().down());
      case NO_WEIGHT -> {
        change("A weight of 1", source.withWeight(1));
        askForMore();
      }
      case NO_SHARING -> askForMore();
      case CEILING -> raiseCeiling();
      case OUTRANKED -> {
        widen();
        makeRoom();
        promote(diagnosis.route().level());
      }
      case SHORTFALL -> {
        widen();
        makeRoom();
        promote(source.priority() - 1);
        double doubled = times(source.demandWeight(), 2);
        change("A demandWeight of " + Amounts.number(doubled), source.withDemandWeight(doubled));
      }
      case NO_SURPLUS, TARGET_LOAD, DEMAND -> {
        widen();
        askForMore();
      }
      case SHARING -> {
        widen();
        double doubled = times(source.weight(), 2);
        change("A weight of " + Amounts.number(doubled), source.withWeight(doubled));
      }
      case GROUP_CEILING -> {
        Group group = situation.tenancy().atCeiling(flow).orElseThrow();
        change("Removing the maxRate of " + group.id(), group.withMaxRate(Source.NO_CEILING));
        widen();
      }
      case GROUP_GUARANTEE -> {
        widen();
        Group group = situation.tenancy().atGuarantee(source.group()).orElseThrow();
        double more = times(situation.tenancy().guarantee(group), TENTH_MORE);
        change(
            "A guarantee of " + situation.amount(more) + " for " + group.id(),
            group.withGuarantee(more));
      }
      case GROUP_SHARE -> {
        widen();
        raiseWeights();
      }
      case UNSETTLED -> {}
    }
    if (flow.shortfall() > 0 && !diagnosis.links().isEmpty() && diagnosis.route().isUp()) {
      addRoutes();
    }
  }

  /** Tries its own group and the one at the top, between which most trees have nothing. */
  private void raiseWeights() {
    List<Group> chain = situation.tenancy().chain(source.group());
    for (Group group :
        chain.isEmpty()
            ? chain
            : Stream.of(chain.get(0), chain.get(chain.size() - 1)).distinct().toList()) {
      double doubled = times(group.weight(), 2);
      change(
          "A weight of " + Amounts.number(doubled) + " for " + group.id(),
          group.withWeight(doubled));
    }
  }

  private void change(String action, Group changed) {
    found.add(new Remedy(action, Map.of(), source, false, changed));
  }

  private void askForMore() {
    double more = times(source.demand(), TENTH_MORE);
    change("Asking for " + situation.amount(more), source.withDemand(more));
  }

  /** Tries a route that is down, or more paths if there may be more. */
  private void addRoutes() {
    diagnosis.routes().stream()
        .filter(route -> !route.isUp())
        .findFirst()
        .ifPresent(route -> restore(route.down()));
    Ends ends = source.ends();
    if (ends != null && diagnosis.routes().size() == ends.paths()) {
      int paths = Math.min(Source.MAX_ROUTES, 2 * ends.paths());
      change("Giving it " + paths + " paths", source.withEnds(ends.withPaths(paths)));
    }
  }

  private void reconnect() {
    List<LinkStatus> down =
        situation.links().stream()
            .filter(link -> link.isDown() && link.from() != null && link.to() != null)
            .map(link -> situation.use(link.id()))
            .toList();
    if (!down.isEmpty()) {
      double standIn = roundUp(widest());
      Map<String, Double> capacities = new HashMap<>();
      down.forEach(link -> capacities.put(link.id(), ownCapacity(link).orElse(standIn)));
      boolean guessed = down.stream().allMatch(link -> ownCapacity(link).isEmpty());
      found.add(
          new Remedy(
              "Bringing up "
                  + Phrases.names(down)
                  + (guessed ? " at " + situation.amount(standIn) : ""),
              capacities,
              source,
              true));
    }
  }

  /** Returns the capacity that a link has kept while it is down or draining. */
  private Optional<Double> ownCapacity(LinkStatus link) {
    return Optional.ofNullable(situation.link(link.id()))
        .map(Link::capacity)
        .filter(capacity -> capacity > 0);
  }

  private double widest() {
    return situation.links().stream()
        .mapToDouble(Link::capacity)
        .filter(capacity -> capacity > 0)
        .max()
        .orElse(1);
  }

  /** A link that has no capacity of its own gets what is asked of it. */
  private void restore(List<LinkStatus> down) {
    Map<String, Double> capacities = new LinkedHashMap<>();
    for (LinkStatus link : down) {
      double asked = situation.crowd(link.id()).mostUpTo(Source.LAST_PRIORITY);
      capacities.put(link.id(), ownCapacity(link).orElse(roundUp(asked > 0 ? asked : widest())));
    }
    found.add(new Remedy("Bringing up " + listed(capacities, " at "), capacities, source, true));
  }

  private void raiseCeiling() {
    if (source.maxRate() < source.demand()) {
      change(
          "A maxRate of " + situation.amount(source.demand()), source.withMaxRate(source.demand()));
    }
    change("Removing its maxRate", source.withMaxRate(Source.NO_CEILING));
  }

  private void widen() {
    List<LinkStatus> links = diagnosis.links();
    links.stream().limit(LINKS_TRIED_ALONE).forEach(link -> widen(List.of(link)));
    if (links.size() > 1) {
      widen(links);
    }
  }

  private void widen(List<LinkStatus> links) {
    Map<String, Double> capacities = new HashMap<>();
    links.forEach(link -> capacities.put(link.id(), times(link.capacity(), TENTH_MORE)));
    String each = links.size() == 1 ? "" : "each of ";
    found.add(new Remedy("10% more on " + each + Phrases.names(links), capacities, source));
  }

  /**
   * With no solver, the bottlenecks get room for every demand up to its priority, which may be more
   * than it needs.
   */
  private void makeRoom() {
    Map<String, Double> capacities = new LinkedHashMap<>();
    if (trials != null) {
      List<List<String>> routes =
          diagnosis.routes().stream()
              .filter(RouteState::isUp)
              .sorted(RouteState.BEST_FIRST)
              .map(route -> flow.allRoutes().get(route.place()))
              .toList();
      capacities.putAll(trials.leastWidening(flow, routes));
    } else {
      for (LinkStatus link : diagnosis.route().limits()) {
        double asked = situation.crowd(link.id()).mostUpTo(source.priority());
        if (asked > link.capacity()) {
          capacities.put(link.id(), roundUp(asked));
        }
      }
    }
    if (!capacities.isEmpty()) {
      double added =
          capacities.entrySet().stream()
              .mapToDouble(link -> link.getValue() - situation.use(link.getKey()).capacity())
              .sum();
      String total = capacities.size() == 1 ? "" : " (" + situation.amount(added) + " more in all)";
      found.add(new Remedy("Widening " + listed(capacities, " to ") + total, capacities, source));
    }
  }

  private void promote(int priority) {
    if (priority >= 0) {
      change("Moving it to priority " + priority, source.withPriority(priority));
    }
  }

  private void change(String action, Source changed) {
    if (!changed.equals(source)) {
      found.add(new Remedy(action, Map.of(), changed));
    }
  }

  private String listed(Map<String, Double> capacities, String joint) {
    List<String> all = new ArrayList<>();
    capacities.forEach((link, capacity) -> all.add(link + joint + situation.amount(capacity)));
    return Phrases.list(all, all.size());
  }

  private static double times(double value, double factor) {
    return Math.min(LARGEST, value * factor);
  }

  /** Three digits, so that the number that is printed is the one that was tried. */
  private static double roundUp(double value) {
    BigDecimal exact = new BigDecimal(value, new MathContext(12));
    double rounded = exact.round(new MathContext(3, RoundingMode.UP)).doubleValue();
    return Math.max(1 / LARGEST, Math.min(LARGEST, rounded));
  }
}
