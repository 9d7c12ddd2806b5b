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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the routes that files spell out into routes over the links of a topology. */
public final class GivenRoutes {
  private final Topology topology;

  private final Map<String, Route> written = new HashMap<>();
  private final Map<List<String>, Route> renamed = new HashMap<>();

  GivenRoutes(Topology topology) {
    this.topology = topology;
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
  Route written(
      String cell, Demand.@Nullable Between stated, Function<String, @Nullable String> node) {
    Route route = written.computeIfAbsent(cell, this::parse);
    Demand.Between found = topology.ends(route);
    if (stated != null
        && found != null
        && !(found.from().equals(node.apply(stated.from()))
            && found.to().equals(node.apply(stated.to())))) {
      throw new InvalidInputException(
          "route leads from "
              + Text.quote(found.from())
              + " to "
              + Text.quote(found.to())
              + ", which disagrees with from and to");
    }
    return route;
  }

  /** Names may hold spaces and arrows, so the first split that gives known names is taken. */
  private Route parse(String cell) {
    List<String> best = List.of(cell);
    long mostKnown = -1;
    for (String separator : List.of("\\z", "[,;|]", "[\\s\\h]", "-?>|\u2192")) {
      List<String> parts =
          Arrays.stream(cell.split(separator, -1))
              .map(Words::trim)
              .filter(part -> !part.isEmpty())
              .toList();
      long links = parts.stream().filter(part -> topology.link(part) != null).count();
      if (links == parts.size()) {
        return afterMerge(parts);
      }
      long nodes = parts.stream().filter(part -> topology.nodes().find(part) != null).count();
      if (nodes == parts.size() && nodes > 1) {
        return through(parts);
      }
      if (Math.max(links, nodes) > mostKnown) {
        mostKnown = Math.max(links, nodes);
        best = parts;
      }
    }
    for (String part : best) {
      if (topology.link(part) == null && topology.nodes().find(part) == null) {
        throw new InvalidInputException("route names unknown link or node " + Text.quote(part));
      }
    }
    throw new InvalidInputException(
        "route must list links, or two or more nodes, but is " + Text.quote(cell));
  }

  private Route through(List<String> nodes) {
    List<String> route = new ArrayList<>();
    for (int i = 1; i < nodes.size(); i++) {
      String from = requireNonNull(topology.nodes().find(nodes.get(i - 1)));
      String to = requireNonNull(topology.nodes().find(nodes.get(i)));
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
