package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The one-way links that the edges of a file become, with their routing costs. */
public final class Topology {
  /** A link and what it costs to route over it. */
  public record Arc(Link link, double cost) {}

  private final NodeNames nodes;
  private final Map<String, Arc> arcs = new LinkedHashMap<>();
  private final Map<String, List<Link>> linksOfEdge = new HashMap<>();
  private final Map<String, String> mergedInto = new HashMap<>();
  private final UniqueIds ids = new UniqueIds();

  /** The function gives an edge's capacity in the unit of the network. */
  public Topology(Draft draft, ToDoubleFunction<Draft.Edge> capacity, boolean mergeParallel) {
    nodes = new NodeNames(draft);
    for (Draft.Edge edge : draft.edges) {
      String id = edge.id();
      if (id != null && draft.format.isTypedByHand() && !ids.claim(id)) {
        throw draft.refuse(edge.line(), "link " + Text.quote(id) + ": id is repeated");
      }
    }
    int loops = 0;
    for (Draft.Edge edge : draft.edges) {
      if (isDropped(edge, draft)) {
        loops++;
      } else {
        List<Link> links =
            draft.at(edge.line(), () -> links(edge, capacity.applyAsDouble(edge), draft.format));
        links.forEach(link -> arcs.put(link.id(), new Arc(link, edge.cost())));
        if (edge.id() != null) {
          linksOfEdge.putIfAbsent(edge.id(), links);
        }
      }
    }
    if (loops > 0) {
      draft.note("dropped " + Text.count(loops, "self-loop"));
    }
    if (mergeParallel) {
      try {
        merge(draft);
      } catch (InvalidInputException e) {
        throw e.at(draft.file);
      }
    }
  }

  /** In Weir JSON, from and to are only labels, and a route may name any link. */
  public static boolean isDropped(Draft.Edge edge, Draft draft) {
    return draft.format != FileFormat.WEIR
        && edge.from() != null
        && Objects.equals(edge.from(), edge.to());
  }

  private List<Link> links(Draft.Edge edge, double capacity, FileFormat format) {
    if (!(edge.cost() >= 0 && edge.cost() <= 1e30)) {
      throw new InvalidInputException(
          "the routing cost must be from 0 to 1e30, but is " + edge.cost());
    }
    String from = nodes.ofKey(edge.from());
    String to = nodes.ofKey(edge.to());
    String id = edge.id();
    if (id != null && format.isTypedByHand()) {
      Link link = new Link(id, capacity, from, to);
      return edge.twoWay()
          ? List.of(link, new Link(ids.fresh(id + ":back"), capacity, to, from))
          : List.of(link);
    }
    if (edge.twoWay()) {
      return List.of(between(from, to, capacity), between(to, from, capacity));
    }
    return List.of(
        id == null ? between(from, to, capacity) : new Link(ids.fresh(id), capacity, from, to));
  }

  private Link between(@Nullable String from, @Nullable String to, double capacity) {
    return new Link(ids.between(requireNonNull(from), requireNonNull(to)), capacity, from, to);
  }

  private void merge(Draft draft) {
    Map<Demand.Ends, Arc> byEnds = new HashMap<>();
    for (Arc arc : List.copyOf(arcs.values())) {
      Link link = arc.link();
      if (link.from() == null || link.to() == null) {
        continue;
      }
      Demand.Ends ends = new Demand.Ends(link.from(), link.to());
      Arc first = byEnds.putIfAbsent(ends, arc);
      if (first != null) {
        Link sum = first.link().withCapacity(first.link().capacity() + link.capacity());
        Arc merged = new Arc(sum, Math.min(first.cost(), arc.cost()));
        byEnds.put(ends, merged);
        arcs.put(sum.id(), merged);
        arcs.remove(link.id());
        mergedInto.put(link.id(), sum.id());
      }
    }
    if (hasMerged()) {
      draft.note("merged " + Text.count(mergedInto.size(), "parallel link") + " into others");
    }
  }

  public NodeNames nodes() {
    return nodes;
  }

  public Collection<Arc> arcs() {
    return arcs.values();
  }

  boolean hasMerged() {
    return !mergedInto.isEmpty();
  }

  /** Returns the link with this id, or the one that it was merged into. */
  public @Nullable Link link(String id) {
    Arc arc = arcs.get(mergedInto.getOrDefault(id, id));
    return arc == null ? null : arc.link();
  }

  /** Returns the nodes at which a route starts and ends; null if its links do not say. */
  Demand.@Nullable Ends ends(List<String> route) {
    Link first = link(route.get(0));
    Link last = link(route.get(route.size() - 1));
    String from = first == null ? null : first.from();
    String to = last == null ? null : last.to();
    return from == null || to == null ? null : new Demand.Ends(from, to);
  }

  /** Returns the direction of the file's edge that leaves the node; null if neither does. */
  @Nullable Link leaving(String node, String edge) {
    for (Link link : linksOfEdge.getOrDefault(edge, List.of())) {
      if (node.equals(link.from())) {
        return link(link.id());
      }
    }
    return null;
  }
}
