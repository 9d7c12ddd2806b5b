package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the routes that files spell out into routes over the links of a topology. */
public final class GivenRoutes {
  private static final String ARROW = "-?>|\u2192";

  private final Topology topology;

  private final Function<String, @Nullable String> nodes;
  private final List<Demand> demands;
  private final Map<String, Readings> written = new HashMap<>();
  private @Nullable Set<Boolean> listsNodes;
  private final Map<List<String>, Route> renamed = new HashMap<>();

  /** The routes that a cell gives if it lists links, and if it lists nodes. One may be null. */
  private record Readings(@Nullable Route ofLinks, @Nullable Route ofNodes) {}

  /** Takes the way in which a file names nodes, and all its demands. */
  GivenRoutes(Topology topology, Function<String, @Nullable String> nodes, List<Demand> demands) {
    this.topology = topology;
    this.nodes = nodes;
    this.demands = demands;
  }

  /** Returns the source with each merged link of its routes replaced. */
  Source afterMerge(Source source) {
    return source.routes().isEmpty()
        ? source.withRoute(afterMerge(source.route()))
        : source.withRoutes(each(source.routes(), this::afterMerge));
  }

  /** Makes a route of each item, and gives a refusal the route's number. Repeats are left out. */
  static <T> List<List<String>> each(List<T> items, Function<T, Route> route) {
    Set<List<String>> routes = new LinkedHashSet<>();
    for (int place = 0; place < items.size(); place++) {
      try {
        routes.add(route.apply(items.get(place)));
      } catch (InvalidInputException e) {
        throw numbered(place, e);
      }
    }
    return List.copyOf(routes);
  }

  /** Returns a refusal of "route" as one of "route 2". */
  public static InvalidInputException numbered(int place, InvalidInputException problem) {
    return new InvalidInputException(
        String.valueOf(problem.getMessage())
            .replaceFirst("^(route )?", "route " + (place + 1) + " "));
  }

  private Route afterMerge(List<String> route) {
    return renamed.computeIfAbsent(
        route, ids -> Route.of(ids.stream().map(id -> link(id).id()).toList()));
  }

  /** Follows two-way edges from one node to another. The list may also run from the far end. */
  Route along(String from, String to, List<String> edges, int place) {
    List<String> route = walk(from, to, edges);
    if (route.isEmpty()) {
      List<String> reversed = new ArrayList<>(edges);
      Collections.reverse(reversed);
      route = walk(from, to, reversed);
    }
    if (route.isEmpty()) {
      throw new InvalidInputException(
          (place == 0 ? "its first admissible path" : "its admissible path " + (place + 1))
              + " does not lead from "
              + Text.quote(from)
              + " to "
              + Text.quote(to));
    }
    return Route.of(route);
  }

  private List<String> walk(String from, String to, List<String> edges) {
    List<String> route = new ArrayList<>();
    String node = from;
    for (String edge : edges) {
      Link link = topology.leaving(node, edge);
      if (link == null) {
        return List.of();
      }
      route.add(link.id());
      node = String.valueOf(link.to());
    }
    return node.equals(to) ? route : List.of();
  }

  /**
   * Reads a cell that lists link ids, or else the nodes that the route visits, and checks its ends.
   */
  Route written(String cell, Demand.@Nullable Between stated) {
    Readings readings = readings(cell, stated);
    Route route =
        readings.ofNodes() == null || (readings.ofLinks() != null && !fileListsNodes(cell))
            ? readings.ofLinks()
            : readings.ofNodes();
    Demand.Between found = topology.ends(requireNonNull(route));
    if (found != null && !leadsBetween(route, stated)) {
      throw new InvalidInputException(
          "route leads from "
              + Text.quote(found.from())
              + " to "
              + Text.quote(found.to())
              + ", which disagrees with from and to");
    }
    return route;
  }

  private boolean leadsBetween(Route route, Demand.@Nullable Between stated) {
    Demand.Between found = topology.ends(route);
    return stated == null
        || found == null
        || (found.from().equals(nodes.apply(stated.from()))
            && found.to().equals(nodes.apply(stated.to())));
  }

  /** Where links and nodes have the same names, the ends may show which of them a cell lists. */
  private Readings readings(String cell, Demand.@Nullable Between stated) {
    Readings both = written.computeIfAbsent(cell, this::parse);
    if (both.ofLinks() == null || both.ofNodes() == null) {
      return both;
    }
    if (!leadsBetween(both.ofNodes(), stated)) {
      return new Readings(both.ofLinks(), null);
    }
    boolean linksFit = joinsUp(both.ofLinks()) && leadsBetween(both.ofLinks(), stated);
    return linksFit ? both : new Readings(null, both.ofNodes());
  }

  private boolean joinsUp(Route route) {
    return IntStream.range(1, route.size())
        .allMatch(i -> Objects.equals(link(route.get(i - 1)).to(), link(route.get(i)).from()));
  }

  /** A cell that can be read both ways goes by the file's other routes, if they agree. */
  private boolean fileListsNodes(String doubtful) {
    if (listsNodes == null) {
      listsNodes = new HashSet<>();
      for (Demand demand : demands) {
        for (String cell : demand.writtenRoutes()) {
          Readings readings = readings(cell, demand.ends());
          if (readings.ofLinks() == null || readings.ofNodes() == null) {
            listsNodes.add(readings.ofLinks() == null);
          }
        }
      }
    }
    if (listsNodes.size() != 1) {
      throw new InvalidInputException(
          "route "
              + Text.quote(doubtful)
              + " may list links or nodes, which have the same names; add the columns from and to, or part nodes by >");
    }
    return listsNodes.contains(true);
  }

  /** Returns the route through these names if they are nodes, each with a link to the next. */
  private @Nullable Route throughIfJoined(List<String> names) {
    try {
      return names.size() > 1 && names.stream().allMatch(name -> nodes.apply(name) != null)
          ? through(names)
          : null;
    } catch (InvalidInputException notJoined) {
      return null;
    }
  }

  /** Names may hold spaces and arrows, so the first split that gives known names is taken. */
  private Readings parse(String cell) {
    List<String> best = List.of(cell);
    long mostKnown = -1;
    for (String separator : List.of("\\z", "[,;|]", "[\\s\\h]", ARROW)) {
      List<String> parts =
          Arrays.stream(cell.split(separator, -1))
              .map(Words::trim)
              .filter(part -> !part.isEmpty())
              .toList();
      long links = parts.stream().filter(part -> topology.link(part) != null).count();
      if (links == parts.size()) {
        Route ofNodes = throughIfJoined(parts);
        boolean isOfNodes =
            ofNodes != null && (separator.equals(ARROW) || Set.copyOf(parts).size() < parts.size());
        return new Readings(isOfNodes ? null : afterMerge(parts), ofNodes);
      }
      long known = parts.stream().filter(part -> nodes.apply(part) != null).count();
      if (known == parts.size() && known > 1) {
        return new Readings(null, through(parts));
      }
      if (Math.max(links, known) > mostKnown) {
        mostKnown = Math.max(links, known);
        best = parts;
      }
    }
    for (String part : best) {
      if (topology.link(part) == null && nodes.apply(part) == null) {
        throw new InvalidInputException("route names unknown link or node " + Text.quote(part));
      }
    }
    throw new InvalidInputException(
        "route must list links, or two or more nodes, but is " + Text.quote(cell));
  }

  private Route through(List<String> visited) {
    List<String> route = new ArrayList<>();
    for (int i = 1; i < visited.size(); i++) {
      String from = requireNonNull(nodes.apply(visited.get(i - 1)));
      String to = requireNonNull(nodes.apply(visited.get(i)));
      List<Link> bundle = topology.bundle(from, to);
      if (bundle.isEmpty()) {
        throw new InvalidInputException(
            "route needs a link from "
                + Text.quote(from)
                + " to "
                + Text.quote(to)
                + ", but there is none");
      }
      route.add(bundle.get(0).id());
    }
    return Route.of(route);
  }

  private Link link(String id) {
    Link link = topology.link(id);
    if (link == null) {
      throw unknownLink(id);
    }
    return link;
  }

  public static InvalidInputException unknownLink(String id) {
    return new InvalidInputException("route names unknown link " + Text.quote(id));
  }
}
