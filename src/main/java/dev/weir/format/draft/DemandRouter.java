package dev.weir.format.draft;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Route;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gives the demands of one file their routes and ids, and so makes them sources. */
public final class DemandRouter {
  private final Topology topology;
  private final Draft draft;
  private final boolean byKey;
  private final GivenRoutes given;
  private final @Nullable Source[] routed;
  private final Map<String, List<Request>> requests = new LinkedHashMap<>();
  private final NavigableSet<Integer> unroutable = new TreeSet<>();
  private @Nullable ShortestPaths paths;
  private int selfDemands;

  private record Request(int index, String to) {}

  /** With {@code byKey}, the demands name nodes as the topology's edges do, and not by label. */
  public DemandRouter(Topology topology, Draft draft, boolean byKey) {
    this.topology = topology;
    this.draft = draft;
    this.byKey = byKey;
    this.given = new GivenRoutes(topology, this::paths);
    this.routed = new Source[draft.demands.size()];
  }

  /** Returns the sources in the order of the file. The hint is added when a demand has no path. */
  public List<Source> route(boolean skipUnroutable, String hint) {
    for (int i = 0; i < routed.length; i++) {
      try {
        place(i);
      } catch (InvalidInputException e) {
        throw draft.about(i, e);
      }
    }
    // One origin at a time, so that memory holds one tree of paths.
    requests.forEach(this::search);
    if (!unroutable.isEmpty() && !skipUnroutable) {
      String others =
          unroutable.size() == 1 ? "it" : "all " + Text.count(unroutable.size(), "such demand");
      throw draft.about(
          unroutable.first(),
          new InvalidInputException(
              noPath(unroutable.first())
                  + "; "
                  + hint
                  + "--skip-unroutable leaves "
                  + others
                  + " out"));
    } else if (!unroutable.isEmpty()) {
      draft.note(
          "skipped "
              + Text.count(unroutable.size(), "demand")
              + " with no path, the first on line "
              + draft.demands.get(unroutable.first()).line()
              + ": "
              + noPath(unroutable.first()));
    }
    if (selfDemands > 0) {
      draft.note("dropped " + Text.count(selfDemands, "self-demand"));
    }
    return SourceIds.assign(routed, draft, topology);
  }

  /** Adds a source with no demand for each connected pair that none of the sources serves. */
  public void addAllPairs(List<Source> sources) {
    int apart = AllPairs.add(sources, topology, paths());
    if (apart > 0) {
      draft.note("--all-pairs left out " + Text.count(apart, "pair") + " with no path");
    }
  }

  private void place(int index) {
    Demand demand = draft.demands.get(index);
    Source source = demand.source();
    if (demand.way() instanceof Demand.Routed) {
      routed[index] =
          topology.hasMerged() ? source.withRoute(given.afterMerge(source.route())) : source;
    } else if (demand.way() instanceof Demand.Written written) {
      routed[index] = source.withRoute(checked(written));
    } else {
      Demand.Ends ends = ends(demand);
      String from = node(ends.from());
      String to = node(ends.to());
      if (ends.from().equals(ends.to()) || (from != null && from.equals(to))) {
        selfDemands++;
      } else if (from == null || to == null) {
        unroutable.add(index);
      } else if (demand.way() instanceof Demand.Along along) {
        routed[index] = source.withRoute(given.along(from, to, along.edges()));
      } else {
        requests.computeIfAbsent(from, origin -> new ArrayList<>()).add(new Request(index, to));
      }
    }
  }

  private Route checked(Demand.Written written) {
    Route route = given.written(written.cell());
    Demand.Ends stated = written.ends();
    Demand.Ends found = topology.ends(route);
    if (stated != null
        && found != null
        && !(found.from().equals(node(stated.from())) && found.to().equals(node(stated.to())))) {
      throw new InvalidInputException(
          "route leads from "
              + Text.quote(found.from())
              + " to "
              + Text.quote(found.to())
              + ", which disagrees with from and to");
    }
    return route;
  }

  private void search(String origin, List<Request> wanted) {
    ShortestPaths.Tree tree = paths().from(origin);
    for (Request request : wanted) {
      try {
        Route route = tree.to(request.to());
        if (route == null) {
          unroutable.add(request.index());
        } else {
          routed[request.index()] = draft.demands.get(request.index()).source().withRoute(route);
        }
      } catch (InvalidInputException e) {
        throw draft.about(request.index(), e);
      }
    }
  }

  private String noPath(int index) {
    Demand.Ends ends = ends(draft.demands.get(index));
    String from = node(ends.from());
    String to = node(ends.to());
    String problem =
        "no path from "
            + Text.quote(from == null ? ends.from() : from)
            + " to "
            + Text.quote(to == null ? ends.to() : to);
    return from != null && to != null
        ? problem
        : problem
            + ", as the topology has no node "
            + Text.quote(from == null ? ends.from() : ends.to());
  }

  private static Demand.Ends ends(Demand demand) {
    return demand.way() instanceof Demand.Along along ? along.ends() : (Demand.Ends) demand.way();
  }

  private @Nullable String node(String text) {
    return byKey ? topology.nodes().ofKey(text) : topology.nodes().find(text);
  }

  /** Built on first use, so that a file with its own routes never loads the graph library. */
  private ShortestPaths paths() {
    if (paths == null) {
      paths = new ShortestPaths(topology);
    }
    return paths;
  }
}
