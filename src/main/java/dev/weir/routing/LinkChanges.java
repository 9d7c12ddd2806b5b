package dev.weir.routing;

import dev.weir.model.Ends;
import dev.weir.model.Link;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The differences between two sets of usable links, and the pairs that they can affect. A link that
 * got worse matters to the routes that cross it. One that got better matters where the cheapest way
 * through it costs no more than a pair's last route. A capacity matters only where costs tie.
 */
final class LinkChanges {
  /** Past so many better links, several share a search, which gives a weaker bound. */
  private static final int MOST_SEARCHES = 32;

  /** The least cost from each node to some arcs, across one, and on to each node. */
  private record Shortcut(Distances before, long across, Distances after) {}

  private final LinkGraph graph;
  private final Set<String> lost = new HashSet<>();
  private final Set<String> narrower = new HashSet<>();
  private final List<Shortcut> cheaper;
  private final List<Shortcut> wider;

  /** Takes the links by id, and the graph of the later ones. */
  LinkChanges(Map<String, Link> before, Map<String, Link> after, LinkGraph graph) {
    this.graph = graph;
    for (Link old : before.values()) {
      Link link = after.get(old.id());
      if (link == null || !sameEnds(old, link) || link.cost() != old.cost()) {
        lost.add(old.id());
      } else if (link.capacity() < old.capacity()) {
        narrower.add(old.id());
      }
    }
    IntArrayList cheaperArcs = new IntArrayList();
    IntArrayList widerArcs = new IntArrayList();
    for (Link link : after.values()) {
      Link old = before.get(link.id());
      if (old == null || !sameEnds(old, link) || link.cost() < old.cost()) {
        cheaperArcs.add(graph.arc(link.id()));
      } else if (link.capacity() > old.capacity()) {
        widerArcs.add(graph.arc(link.id()));
      }
    }
    cheaper = shortcuts(cheaperArcs);
    wider = shortcuts(widerArcs);
  }

  private static boolean sameEnds(Link one, Link other) {
    return Objects.equals(one.from(), other.from()) && Objects.equals(one.to(), other.to());
  }

  private List<Shortcut> shortcuts(IntArrayList arcs) {
    List<Shortcut> shortcuts = new ArrayList<>();
    int step = (arcs.size() + MOST_SEARCHES - 1) / MOST_SEARCHES;
    for (int i = 0; i < arcs.size(); i += step) {
      int[] some = arcs.subList(i, Math.min(arcs.size(), i + step)).toIntArray();
      shortcuts.add(
          new Shortcut(
              Distances.to(graph, Arrays.stream(some).map(arc -> graph.tail[arc]).toArray()),
              Arrays.stream(some).mapToLong(arc -> graph.cost[arc]).min().orElseThrow(),
              Distances.from(graph, Arrays.stream(some).map(arc -> graph.head[arc]).toArray())));
    }
    return shortcuts;
  }

  boolean canAffect(Ends ends, FoundRoutes found) {
    return found.limit() == FoundRoutes.ANY_CHANGE
        || offers(cheaper, ends, found.limit())
        || found.crossesAny(lost)
        || (found.tied() && (offers(wider, ends, found.limit()) || found.crossesAny(narrower)));
  }

  private boolean offers(List<Shortcut> shortcuts, Ends ends, long limit) {
    if (shortcuts.isEmpty()) {
      return false;
    }
    int from = graph.node(ends.from());
    int to = graph.node(ends.to());
    return from != LinkGraph.NO_NODE
        && to != LinkGraph.NO_NODE
        && shortcuts.stream()
            .anyMatch(way -> way.before.cost[from] + way.across + way.after.cost[to] <= limit);
  }
}
