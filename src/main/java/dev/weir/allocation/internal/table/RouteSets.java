package dev.weir.allocation.internal.table;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Query;
import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.Source;
import dev.weir.routing.DrainingLinks;
import dev.weir.routing.RouteFinder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The route sets of a task's sources. It finds those of sources with ends, and keeps them current.
 */
public final class RouteSets {
  private final RouteNumbers numbers;
  private final Map<Object, RouteSet> sets = new LinkedHashMap<>();
  private final Set<Ends> unrouted = new LinkedHashSet<>();
  private @Nullable RouteFinder finder;
  private DrainingLinks draining = DrainingLinks.NONE;
  private boolean graphIsStale = true;
  private int withEnds;
  private int withSeveral;

  public RouteSets(RouteNumbers numbers) {
    this.numbers = numbers;
  }

  /** Counts one more user of a source's routes. Those between ends are found at the next solve. */
  public RouteSet acquire(Source source) {
    Ends ends = source.ends();
    Object key = ends == null ? source.routes() : ends;
    RouteSet set = sets.get(key);
    if (set == null) {
      set = new RouteSet(ends);
      sets.put(key, set);
      if (ends == null) {
        assign(set, source.routes());
      } else {
        unrouted.add(ends);
      }
      count(set, 1);
    }
    set.users++;
    return set;
  }

  public void release(RouteSet set) {
    if (--set.users == 0) {
      Ends ends = set.ends;
      sets.remove(ends == null ? set.routes : ends);
      count(set, -1);
      Arrays.stream(set.numbers).forEach(numbers::release);
      if (ends != null && !unrouted.remove(ends)) {
        requireNonNull(finder).release(ends);
      }
    }
  }

  private void count(RouteSet set, int change) {
    withEnds += set.ends == null ? 0 : change;
    withSeveral += set.hasSeveral() ? change : 0;
  }

  private void assign(RouteSet set, List<List<String>> routes) {
    int[] old = set.numbers;
    set.routes = routes;
    set.numbers = new int[Math.max(routes.size(), 1)];
    for (int k = 0; k < set.numbers.length; k++) {
      boolean closed = routes.isEmpty() || draining.closes(routes.get(k), routes);
      set.numbers[k] = numbers.acquire(closed ? RouteSet.NO_PATH : routes.get(k));
    }
    for (int number : old) {
      numbers.release(number);
    }
  }

  public boolean isEmpty() {
    return sets.isEmpty();
  }

  public boolean hasSeveral() {
    return withSeveral > 0;
  }

  /** Finds the routes that are new or outdated. Returns false if that needs the present links. */
  public boolean route(Query.Begin begin) {
    graphIsStale |= begin.changed();
    Link[] graph = begin.graph();
    if (withEnds == 0 && withSeveral == 0) {
      return true;
    }
    if (finder == null) {
      finder = new RouteFinder();
    }
    if (graphIsStale) {
      if (graph == null) {
        return false;
      }
      drain(new DrainingLinks(Arrays.asList(graph)));
      reroute(finder, finder.setLinks(Arrays.asList(graph)));
      graphIsStale = false;
    }
    finder.acquireAll(unrouted);
    reroute(finder, unrouted);
    unrouted.clear();
    return true;
  }

  private void drain(DrainingLinks now) {
    boolean matters = !draining.isEmpty() || !now.isEmpty();
    draining = now;
    if (matters) {
      sets.values().stream().filter(RouteSet::hasSeveral).forEach(set -> assign(set, set.routes));
    }
  }

  private void reroute(RouteFinder known, Set<Ends> pairs) {
    for (Ends ends : pairs) {
      assign(requireNonNull(sets.get(ends)), known.routes(ends));
    }
  }

  /** Follows the routes to their new numbers. */
  public void renumber(int[] renumbered) {
    for (RouteSet set : sets.values()) {
      Arrays.setAll(set.numbers, k -> renumbered[set.numbers[k]]);
    }
  }

  /** Gives each set its first route for a solve. */
  public void prepare(RouteTable routes, double[] bounds) {
    double[] present = Vectors.filled(bounds.length, 1);

    for (RouteSet set : sets.values()) {

      int first = firstOver(set, routes, bounds);
      set.first = first >= 0 ? first : Math.max(firstOver(set, routes, present), 0);
    }
  }

  private static int firstOver(RouteSet set, RouteTable routes, double[] byLink) {
    for (int k = 0; k < set.numbers.length; k++) {
      if (routes.least(set.numbers[k], byLink) > 0) {
        return k;
      }
    }
    return -1;
  }
}
