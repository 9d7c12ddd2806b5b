package dev.weir.allocation;

import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Route;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Seeded networks of any size, for tests and benchmarks. */
public final class Backbones {
  private static final int NEIGHBOURS = 3;

  private Backbones() {}

  /**
   * Returns a wide-area network: random places, each joined to the nearest earlier ones, with flows
   * on shortest paths. One link in twenty has less capacity than its demands ask for.
   */
  public static Network backbone(int nodes, int sources, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Graph<Integer, DefaultWeightedEdge> graph = places(nodes, random);
    var search = new DijkstraShortestPath<>(graph);
    var trees = IntStream.range(0, nodes).mapToObj(search::getPaths).toList();
    Map<Integer, Route> routes = new HashMap<>();
    Map<String, Double> asked = new TreeMap<>();
    List<Source> flows = new ArrayList<>();
    for (int i = 0; i < sources; i++) {
      int from = random.nextInt(nodes);
      int to = (from + random.nextInt(1, nodes)) % nodes;
      Route route =
          routes.computeIfAbsent(
              from * nodes + to, pair -> route(trees.get(from).getPath(to).getVertexList()));
      double demand = Math.exp(random.nextGaussian());
      route.forEach(link -> asked.merge(link, demand, Double::sum));
      flows.add(Source.of("s" + i, route).withDemand(demand).withWeight(random.nextDouble(1, 4)));
    }
    List<Link> links = new ArrayList<>();
    asked.forEach(
        (id, load) -> {
          boolean tight = random.nextInt(20) == 0;
          links.add(
              new Link(
                  id, load * (tight ? random.nextDouble(0.6, 0.95) : random.nextDouble(1.1, 3))));
        });
    return new Network(Settings.DEFAULT, links, flows);
  }

  /** Returns a backbone with twice the demand, ceilings at the demands, and four paths a source. */
  public static Network tunnels(int nodes, int sources, long seed) {
    Network plain = backbone(nodes, sources, seed);
    List<Link> links = new ArrayList<>();
    for (Link link : plain.links()) {
      String[] ends = link.id().split(">", -1);
      links.add(new Link(link.id(), link.capacity(), ends[0], ends[1]));
    }
    List<Source> flows = new ArrayList<>();
    for (Source source : plain.sources()) {
      String from = source.route().get(0).split(">", -1)[0];
      String to = source.route().get(source.route().size() - 1).split(">", -1)[1];
      double demand = 2 * source.demand();
      flows.add(source.withEnds(new Ends(from, to, 4)).withDemand(demand).withMaxRate(demand));
    }
    return new Network(plain.settings(), links, flows);
  }

  /** Returns the usual benchmark of utility maximisation: ten random links a flow, no demands. */
  public static Network scattered(int links, int sources, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> all =
        IntStream.range(0, links)
            .mapToObj(i -> new Link("l" + i, random.nextDouble(0.1, 1)))
            .toList();
    List<Source> flows = new ArrayList<>();
    for (int i = 0; i < sources; i++) {
      IntStream picks = random.ints(0, links).distinct().limit(Math.min(10, links));
      flows.add(Source.of("s" + i, picks.mapToObj(link -> all.get(link).id()).toList()));
    }
    return new Network(Settings.DEFAULT, all, flows);
  }

  private static Graph<Integer, DefaultWeightedEdge> places(int nodes, SplittableRandom random) {
    // Places come from west to east, so that each one's nearest earlier ones are close to it.
    double[] x = random.doubles(nodes).sorted().toArray();
    double[] y = random.doubles(nodes).toArray();
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    for (int i = 0; i < nodes; i++) {
      int node = i;
      ToDoubleFunction<Integer> distance = to -> Math.hypot(x[node] - x[to], y[node] - y[to]);
      graph.addVertex(node);
      IntStream.range(0, node)
          .boxed()
          .sorted(Comparator.comparingDouble(distance))
          .limit(random.nextInt(1, NEIGHBOURS + 1))
          .forEach(to -> graph.setEdgeWeight(graph.addEdge(node, to), distance.applyAsDouble(to)));
    }
    return graph;
  }

  private static Route route(List<Integer> stops) {
    return Route.of(
        IntStream.range(1, stops.size())
            .mapToObj(hop -> (stops.get(hop - 1) + ">" + stops.get(hop)).intern())
            .toList());
  }
}
