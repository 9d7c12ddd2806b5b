package dev.weir.explain.plan;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.WarmSolver;
import dev.weir.allocation.internal.levels.Planning;
import dev.weir.model.Link;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.routing.LiveRoutes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The least additions for several scenarios at once, if in each only some watched links have a
 * limit. No plan can add less.
 *
 * <p>It is solved as one network, with a copy of each watched link for each scenario. The copies
 * share their link's cable. A source that has a route with no watched link drops out, and those
 * that cross the same watched links are summed, so the network is far smaller than the scenarios.
 */
final class Relaxation {
  private final Scenarios scenarios;
  private final Cables cables;
  private final Map<Integer, BitSet> watched = new TreeMap<>();

  Relaxation(Scenarios scenarios, Cables cables) {
    this.scenarios = scenarios;
    this.cables = cables;
  }

  /** Watches some links in a scenario, and tells whether any of them is new there. */
  boolean watch(int scenario, BitSet links) {
    BitSet own = watched.computeIfAbsent(scenario, absent -> new BitSet());
    int before = own.cardinality();
    own.or(links);
    return own.cardinality() > before;
  }

  /**
   * Returns the least additions to some links.
   *
   * @param routed the same links as they are expected to become, since widths break ties between
   *     paths
   */
  Planning.Answer solve(List<Link> links, List<Link> routed, double target) {
    List<Link> copies = new ArrayList<>();
    List<IntArrayList> copiesOfCable =
        Stream.generate(IntArrayList::new).limit(cables.count()).toList();
    Map<Set<List<String>>, Double> demands = new LinkedHashMap<>();
    LiveRoutes routes = new LiveRoutes(List.of());
    int matrix = -1;
    for (Map.Entry<Integer, BitSet> entry : watched.entrySet()) {
      int scenario = entry.getKey();
      Map<String, String> copyOf = new HashMap<>();
      for (int place : entry.getValue().stream().toArray()) {
        Link copy = new Link(scenario + ":" + place, links.get(place).capacity());
        copiesOfCable.get(cables.of(place)).add(copies.size());
        copies.add(copy);
        copyOf.put(links.get(place).id(), copy.id());
      }
      List<Source> sources = scenarios.traffic(scenario).network().sources();
      routes = matrix == scenarios.matrix(scenario) ? routes : new LiveRoutes(sources);
      matrix = scenarios.matrix(scenario);
      routes.setLinks(scenarios.failure(scenario).applyTo(routed));
      for (Source source : sources) {
        Set<List<String>> choices = overCopies(routes.of(source), copyOf);
        if (!choices.isEmpty()) {
          demands.merge(choices, Math.min(source.demand(), source.maxRate()), Double::sum);
        }
      }
    }
    List<Source> sums = new ArrayList<>();
    demands.forEach(
        (choices, demand) ->
            sums.add(
                Source.over(String.valueOf(sums.size()), List.copyOf(choices)).withDemand(demand)));
    int[][] shared = copiesOfCable.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    return new WarmSolver(Settings.DEFAULT, copies, sums.stream(), SolverOptions.DEFAULT)
        .plan(planning -> planning.leastAdditions(shared, target));
  }

  /** Returns the copies that each route crosses, or nothing if one route crosses none. */
  private static Set<List<String>> overCopies(
      List<List<String>> routes, Map<String, String> copyOf) {
    Set<List<String>> choices = new LinkedHashSet<>();
    for (List<String> route : routes) {
      List<String> crossed = new ArrayList<>();
      for (String link : route) {
        String copy = copyOf.get(link);
        if (copy != null) {
          crossed.add(copy);
        }
      }
      if (crossed.isEmpty()) {
        return Set.of();
      }
      choices.add(crossed);
    }
    return choices;
  }
}
