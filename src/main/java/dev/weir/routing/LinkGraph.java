package dev.weir.routing;

import dev.weir.model.Link;
import dev.weir.model.Route;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The links that a path may take, as arrays. Arcs are numbered in the order of their ids, so
 * comparing numbers compares ids.
 *
 * <p>Costs are whole multiples of the 14th decimal digit of the largest. Their sums are then exact
 * in any order, and 0.1 + 0.2 ties with 0.3.
 */
final class LinkGraph {
  /** The cost of no path. Two costs up to this can be added without overflow. */
  static final long UNREACHABLE = 1L << 61;

  static final int NO_NODE = -1;

  private static final int DIGITS = 14;

  final int[] tail;
  final int[] head;
  final long[] cost;
  final double[] capacity;
  final int[][] leaving;
  final int[][] entering;

  /** The whole number that stands for a cost of 1. */
  final double scale;

  private final String[] ids;
  private final Object2IntOpenHashMap<String> nodes = new Object2IntOpenHashMap<>();

  /** Takes links that are all {@link #usable}. */
  LinkGraph(Collection<Link> usable) {
    Link[] links = usable.toArray(new Link[0]);
    Arrays.sort(links, Comparator.comparing(Link::id));
    double largest = usable.stream().mapToDouble(Link::cost).max().orElse(0);
    scale =
        Math.pow(
            10, DIGITS - 1 - Math.floor(Math.log10(largest > 0 ? Math.max(largest, 1e-290) : 1)));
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
      cost[arc] = Math.round(links[arc].cost() * scale);
      capacity[arc] = links[arc].capacity();
    }
    leaving = arcsAt(tail);
    entering = arcsAt(head);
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

  Route route(int[] arcs) {
    String[] links = new String[arcs.length];
    Arrays.setAll(links, i -> ids[arcs[i]]);
    return Route.of(Arrays.asList(links));
  }
}
