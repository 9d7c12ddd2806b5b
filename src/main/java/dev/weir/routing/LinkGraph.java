package dev.weir.routing;

import dev.weir.model.Link;
import dev.weir.model.Route;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The links that a path may take, as arrays. Arcs are numbered in the order of their ids, so
 * comparing numbers compares ids. Costs are in the whole numbers of a {@link CostScale}.
 */
final class LinkGraph {
  /** The cost of no path. Two costs up to this can be added without overflow. */
  static final long UNREACHABLE = 1L << 61;

  static final int NO_NODE = -1;

  final int[] tail;
  final int[] head;
  final long[] cost;
  final double[] capacity;
  final int[][] leaving;
  final int[][] entering;
  final CostScale scale;
  final double leastCapacity;

  private final Link[] links;
  private final String[] ids;
  private final Object2IntOpenHashMap<String> nodes;

  /** Takes links that are all {@link #usable}. */
  LinkGraph(Collection<Link> usable) {
    links = usable.toArray(new Link[0]);
    Arrays.sort(links, Comparator.comparing(Link::id));
    scale = CostScale.of(usable.stream().mapToDouble(Link::cost).toArray());
    leastCapacity = usable.stream().mapToDouble(Link::capacity).min().orElse(0);
    nodes = new Object2IntOpenHashMap<>();
    nodes.defaultReturnValue(NO_NODE);
    ids = new String[links.length];
    tail = new int[links.length];
    head = new int[links.length];
    cost = new long[links.length];
    capacity = new double[links.length];
    for (int arc = 0; arc < links.length; arc++) {
      ids[arc] = links[arc].id();
      tail[arc] = number(links[arc].from());
      head[arc] = number(links[arc].to());
      cost[arc] = scale.whole(links[arc].cost());
      capacity[arc] = links[arc].capacity();
    }
    leaving = arcsAt(tail);
    entering = arcsAt(head);
  }

  private LinkGraph(LinkGraph whole, IntPredicate keeps) {
    tail = whole.tail;
    head = whole.head;
    cost = whole.cost;
    capacity = whole.capacity;
    scale = whole.scale;
    leastCapacity = whole.leastCapacity;
    links = whole.links;
    ids = whole.ids;
    nodes = whole.nodes;
    leaving = kept(whole.leaving, keeps);
    entering = kept(whole.entering, keeps);
  }

  private static int[][] kept(int[][] arcsAt, IntPredicate keeps) {
    int[][] kept = arcsAt.clone();
    for (int node = 0; node < kept.length; node++) {
      for (int arc : arcsAt[node]) {
        if (!keeps.test(arc)) {
          kept[node] = Arrays.stream(arcsAt[node]).filter(keeps).toArray();
          break;
        }
      }
    }
    return kept;
  }

  /** Returns the graph of some arcs. All numbers stay as they are. */
  LinkGraph only(IntPredicate keeps) {
    return new LinkGraph(this, keeps);
  }

  /** Tells whether the link is not down, and joins two nodes. */
  static boolean usable(Link link) {
    return !link.isDown()
        && link.from() != null
        && link.to() != null
        && !link.from().equals(link.to());
  }

  private int number(@Nullable String node) {
    nodes.putIfAbsent(node, nodes.size());
    return nodes.getInt(node);
  }

  private int[][] arcsAt(int[] end) {
    int[] degree = new int[nodes.size()];
    for (int node : end) {
      degree[node]++;
    }
    int[][] arcs = new int[degree.length][];
    Arrays.setAll(arcs, node -> new int[degree[node]]);
    for (int arc = end.length - 1; arc >= 0; arc--) {
      arcs[end[arc]][--degree[end[arc]]] = arc;
    }
    return arcs;
  }

  int nodeCount() {
    return nodes.size();
  }

  /** Returns the node's number, or {@link #NO_NODE} if no usable link touches it. */
  int node(String label) {
    return nodes.getInt(label);
  }

  int arc(String id) {
    return Arrays.binarySearch(ids, id);
  }

  List<String> riskGroups(int arc) {
    return links[arc].riskGroups();
  }

  Route route(int[] arcs) {
    String[] route = new String[arcs.length];
    Arrays.setAll(route, i -> ids[arcs[i]]);
    return Route.of(Arrays.asList(route));
  }
}
