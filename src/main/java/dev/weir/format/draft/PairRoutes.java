package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.format.ImportOptions;
import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Route;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.routing.RouteFinder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives sources their way between two nodes: one route, or ends for the engine to route. It counts
 * the routes that deserve a note. Ask for one origin after the other.
 */
final class PairRoutes {
  private final Topology topology;
  private final ImportOptions options;
  private final Map<String, Route> fromOrigin = new HashMap<>();
  private String origin = "";
  private RouteFinder finder = new RouteFinder();
  private @Nullable DijkstraTrees trees;
  private int tied;
  private int backedUp;
  private int dead;
  private boolean bundled;

  PairRoutes(Topology topology, ImportOptions options) {
    this.options = options;
    this.topology = topology;
  }

  /** Searches for all the pairs that are about to be routed once, and forgets the earlier ones. */
  void prepare(List<Ends> pairs) {
    if (!pairs.isEmpty()) {
      finder = new RouteFinder();
      finder.setLinks(topology.links());
      finder.acquireAll(pairs);
    }
  }

  /** Whether a path leads from one node to the other, if only over links that are down. */
  boolean joins(String from, String to) {
    return trees().joins(from, to);
  }

  /** Returns the source with ends, or with a route if paths is null; null if there is no path. */
  @Nullable Source between(Source source, String from, String to, @Nullable Integer paths) {
    if (paths != null) {
      Ends own = source.ends();
      Ends wanted =
          own == null ? new Ends(from, to, paths) : own.between(from, to).withPaths(paths);
      return joins(from, to) ? source.withEnds(options.over(wanted)) : null;
    }
    if (!origin.equals(from)) {
      origin = from;
      fromOrigin.clear();
    }
    Ends ends = new Ends(from, to, 1);
    Route route = fromOrigin.computeIfAbsent(to, target -> choose(ends));
    if (route == null) {
      return null;
    }
    count(route, ends);
    return source.withRoute(route);
  }

  private @Nullable Route choose(Ends ends) {
    List<List<String>> best = finder.routes(ends);
    if (best.isEmpty()) {
      return trees().route(ends.from(), ends.to());
    }
    Route usual = finder.mayTie(ends) ? trees().route(ends.from(), ends.to()) : null;
    return usual != null && width(usual) > 0 && width(usual) >= width(best.get(0))
        ? usual
        : Route.of(finder.firstByIds(ends));
  }

  private double width(List<String> route) {
    return route.stream()
        .map(id -> requireNonNull(topology.link(id)))
        .mapToDouble(link -> link.state() == LinkState.UP ? link.capacity() : 0)
        .min()
        .orElseThrow();
  }

  private void count(Route route, Ends ends) {
    boolean parallel = false;
    for (String id : route) {
      Link link = requireNonNull(topology.link(id));
      List<Link> bundle = topology.bundle(link.from(), link.to());
      if (bundle.size() > 1 && !bundle.get(1).isDown()) {
        parallel = true;
        bundled |= bundle.get(1).cost() == link.cost();
      }
    }
    if (finder.routes(ends).isEmpty()) {
      dead++;
    } else if (finder.mayTie(ends)) {
      tied++;
    } else if (parallel) {
      backedUp++;
    }
  }

  void addNotes(Draft draft) {
    if (tied > 0) {
      draft.note(
          "routes of equal cost stay unused for "
              + Text.count(tied, "source")
              + "; --paths K lets a source use K routes"
              + (bundled ? ", and --merge-parallel adds up parallel links" : ""));
    }
    if (backedUp > 0) {
      draft.note(
          "dearer parallel links stay unused for "
              + Text.count(backedUp, "source")
              + "; --paths K lets a source use K routes");
    }
    if (dead > 0) {
      draft.note("every path crosses a link that is down for " + Text.count(dead, "source"));
    }
  }

  /** Built on first use, so that most files never load the graph library. */
  private DijkstraTrees trees() {
    if (trees == null) {
      trees = new DijkstraTrees(topology);
    }
    return trees;
  }
}
