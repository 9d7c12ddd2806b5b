package dev.weir.routing;

import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Route;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Holds the routes of pairs of nodes, and keeps them current as links change. It is not safe for
 * several threads.
 *
 * <p>A pair's routes are its cheapest loop-free paths over the links that are up and have both
 * ends. Parallel links make different paths. Ties go to the path whose narrowest link is wider,
 * then to the one with fewer links, and then to the first by link ids, so routes depend only on the
 * present links. A pair's routes stop before the first path with more than {@link Route#MAX_LINKS}
 * links. Only a pair that has no other path gets routes over draining links. For a pair that wants
 * them disjoint, see {@link DisjointPaths}.
 */
public final class RouteFinder {
  /** Fewer pairs are routed sooner than another thread wakes. */
  private static final int PAIRS_FOR_THREADS = 256;

  private static final class Pair {
    final Ends ends;
    FoundRoutes found = FoundRoutes.NONE;
    int users;
    boolean changed;

    /** Whether it has no path over the links that are up. */
    boolean stranded;

    Pair(Ends ends) {
      this.ends = ends;
    }
  }

  private final Map<Ends, Pair> held = new HashMap<>();
  private Map<String, Link> usable = Map.of();
  private LinkGraph graph = new LinkGraph(List.of());

  /** The usable links together with those that drain; none if no link does. */
  private Map<String, Link> lastResort = Map.of();

  private LinkGraph lastResortGraph = graph;
  private FirstByIds byIds = new FirstByIds(graph);

  /** Starts with no links. */
  public RouteFinder() {}

  /**
   * Takes all the present links, in any order, and returns the held pairs whose routes changed.
   * Only the pairs that the differences can affect are routed again.
   */
  public Set<Ends> setLinks(Collection<Link> links) {
    Map<String, Link> before = usable;
    Map<String, Link> after =
        links.stream().filter(LinkGraph::usable).collect(Collectors.toMap(Link::id, link -> link));
    Map<String, Link> all = Map.copyOf(after);
    boolean drains = after.values().removeIf(link -> link.state() == LinkState.DRAINING);
    Map<String, Link> resortBefore = lastResort;
    lastResort = drains ? all : Map.of();
    if (after.equals(before) && lastResort.equals(resortBefore)) {
      return Set.of();
    }
    lastResortGraph = new LinkGraph(lastResort.values());
    CostScale oldScale = graph.scale;
    usable = after;
    graph = new LinkGraph(after.values());
    byIds = new FirstByIds(graph);
    List<Pair> affected = new ArrayList<>(held.values());
    if (!held.isEmpty() && graph.scale.equals(oldScale)) {
      LinkChanges changes = new LinkChanges(before, after, graph);
      affected.removeIf(pair -> !pair.stranded && !changes.canAffect(pair.ends, pair.found));
    }
    route(affected);
    return affected.stream()
        .filter(pair -> pair.changed)
        .map(pair -> pair.ends)
        .collect(Collectors.toSet());
  }

  /** Adds a user of the pair, and returns its routes. */
  public List<List<String>> acquire(Ends ends) {
    acquireAll(List.of(ends));
    return routes(ends);
  }

  /**
   * Adds a user for each element. This is much faster than one call for each, since pairs with the
   * same target share a search, and targets are spread over the cores.
   */
  public void acquireAll(Collection<Ends> pairs) {
    List<Pair> added = new ArrayList<>();
    for (Ends ends : pairs) {
      Pair pair = held.computeIfAbsent(ends, Pair::new);
      if (pair.users++ == 0) {
        added.add(pair);
      }
    }
    route(added);
  }

  /** Removes a user of a held pair. The pair is forgotten with its last user. */
  public void release(Ends ends) {
    if (--pair(ends).users == 0) {
      held.remove(ends);
    }
  }

  /** Returns a held pair's routes, the cheapest first; none if no path joins its ends. */
  public List<List<String>> routes(Ends ends) {
    return pair(ends).found.routes();
  }

  /** Returns false if no other path costs the same as one of a held pair's routes. */
  public boolean mayTie(Ends ends) {
    return pair(ends).found.tied();
  }

  /** Returns a held pair's best route if ties go to ids whatever the hops. It must have one. */
  public List<String> firstByIds(Ends ends) {
    Route route = mayTie(ends) ? byIds.path(graph.node(ends.from()), graph.node(ends.to())) : null;
    return route == null ? routes(ends).get(0) : route;
  }

  private Pair pair(Ends ends) {
    Pair pair = held.get(ends);
    if (pair == null) {
      throw new IllegalArgumentException(ends + " is not held");
    }
    return pair;
  }

  private void route(List<Pair> pairs) {
    if (pairs.isEmpty()) {
      return;
    }
    List<List<Pair>> byTarget =
        new ArrayList<>(
            pairs.stream().collect(Collectors.groupingBy(pair -> pair.ends.to())).values());
    (pairs.size() < PAIRS_FOR_THREADS ? byTarget.stream() : byTarget.parallelStream())
        .forEach(this::routeToOneTarget);
  }

  private void routeToOneTarget(List<Pair> pairs) {
    String target = pairs.get(0).ends.to();
    Function<Ends, FoundRoutes> usual = searchTo(target, graph);
    Function<Ends, FoundRoutes> overDraining = searchTo(target, lastResortGraph);
    for (Pair pair : pairs) {
      FoundRoutes found = usual.apply(pair.ends);
      pair.stranded = found.routes().isEmpty();
      found = pair.stranded ? overDraining.apply(pair.ends) : found;
      pair.changed = !found.routes().equals(pair.found.routes());
      pair.found =
          pair.changed ? found : new FoundRoutes(pair.found.routes(), found.limit(), found.tied());
    }
  }

  private static Function<Ends, FoundRoutes> searchTo(String target, LinkGraph graph) {
    if (graph.node(target) == LinkGraph.NO_NODE) {
      return ends -> FoundRoutes.NONE;
    }
    YenPaths paths = new YenPaths(graph, graph.node(target));
    return ends -> paths.from(graph.node(ends.from()), ends);
  }
}
