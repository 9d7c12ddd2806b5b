package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.model.Link;
import dev.weir.model.Route;
import java.util.Comparator;
import java.util.IdentityHashMap;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jspecify.annotations.Nullable;

/**
 * Cheapest paths over all links, up or down. They tell which nodes a file joins at all. They also
 * choose among routes of equal cost and width for a source that is routed once: the rates of stored
 * files depend on that choice, so it must not change. Ask for one origin after the other.
 */
final class DijkstraTrees {
  private final Graph<String, DefaultWeightedEdge> graph =
      new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);
  private final IdentityHashMap<DefaultWeightedEdge, Link> links = new IdentityHashMap<>();
  private @Nullable SingleSourcePaths<String, DefaultWeightedEdge> tree;

  /** The graph is built in the order of the nodes' names, whatever the order of a file's rows. */
  DijkstraTrees(Topology topology) {
    topology.nodes().all().forEach(graph::addVertex);
    topology.links().stream()
        .filter(link -> link.from() != null && link.to() != null)
        .sorted(
            Comparator.comparing((Link link) -> requireNonNull(link.from()))
                .thenComparing(link -> requireNonNull(link.to()))
                .thenComparingDouble(Link::cost)
                .thenComparingDouble(link -> -link.usableCapacity())
                .thenComparing(Link::id))
        .forEachOrdered(this::add);
  }

  private void add(Link link) {
    DefaultWeightedEdge edge = graph.addEdge(link.from(), link.to());
    if (edge != null) {
      graph.setEdgeWeight(edge, link.cost());
      links.put(edge, link);
    }
  }

  boolean joins(String from, String to) {
    return Double.isFinite(tree(from).getWeight(to));
  }

  /** Returns the route between two nodes; null if there is no path. */
  @Nullable Route route(String from, String to) {
    GraphPath<String, DefaultWeightedEdge> path = tree(from).getPath(to);
    return path == null
        ? null
        : Route.of(
            path.getEdgeList().stream().map(edge -> requireNonNull(links.get(edge)).id()).toList());
  }

  private SingleSourcePaths<String, DefaultWeightedEdge> tree(String origin) {
    if (tree == null || !tree.getSourceVertex().equals(origin)) {
      tree = new DijkstraShortestPath<>(graph).getPaths(origin);
    }
    return tree;
  }
}
