package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.model.Link;
import dev.weir.model.Route;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jspecify.annotations.Nullable;

/**
 * Least-cost routes by Dijkstra's method. The graph is built in the order of the nodes' names, so
 * ties break the same way however a file orders its rows.
 */
final class ShortestPaths {
  private final Graph<String, DefaultWeightedEdge> graph =
      new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);
  private final IdentityHashMap<DefaultWeightedEdge, Link> links = new IdentityHashMap<>();

  ShortestPaths(Topology topology) {
    topology.nodes().all().forEach(graph::addVertex);
    // Of parallel links only the first is used: the cheapest, and then the widest.
    topology.arcs().stream()
        .filter(arc -> arc.link().from() != null && arc.link().to() != null)
        .sorted(
            Comparator.comparing((Topology.Arc arc) -> requireNonNull(arc.link().from()))
                .thenComparing(arc -> requireNonNull(arc.link().to()))
                .thenComparingDouble(Topology.Arc::cost)
                .thenComparingDouble(arc -> -arc.link().capacity())
                .thenComparing(arc -> arc.link().id()))
        .forEachOrdered(this::add);
  }

  private void add(Topology.Arc arc) {
    DefaultWeightedEdge edge = graph.addEdge(arc.link().from(), arc.link().to());
    if (edge != null) {
      graph.setEdgeWeight(edge, arc.cost());
      links.put(edge, arc.link());
    }
  }

  /** Returns the link that routes take from a node to its neighbour; null if there is none. */
  @Nullable Link hop(String from, String to) {
    return links.get(graph.getEdge(from, to));
  }

  /** Searches once from the origin. */
  Tree from(String origin) {
    return new Tree(new DijkstraShortestPath<>(graph).getPaths(origin));
  }

  /** The routes from one origin. Each is one object, however many sources ask for it. */
  final class Tree {
    private final SingleSourcePaths<String, DefaultWeightedEdge> paths;
    private final Map<String, Route> routes = new HashMap<>();

    private Tree(SingleSourcePaths<String, DefaultWeightedEdge> paths) {
      this.paths = paths;
    }

    /** Returns the route to another node; null if there is no path. */
    @Nullable Route to(String target) {
      Route route = routes.get(target);
      GraphPath<String, DefaultWeightedEdge> path = route == null ? paths.getPath(target) : null;
      if (path != null) {
        route =
            Route.of(
                path.getEdgeList().stream()
                    .map(edge -> requireNonNull(links.get(edge)).id())
                    .toList());
        routes.put(target, route);
      }
      return route;
    }
  }
}
