package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.format.ImportOptions;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Text;
import dev.weir.model.schema.EntrySchema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one-way links that the edges of a file become, with their routing costs. */
public final class Topology {
  private static final Comparator<Link> PREFERRED =
      Comparator.comparing(Link::isDown)
          .thenComparing(Link::state)
          .thenComparingDouble(Link::cost)
          .thenComparingDouble(link -> -link.capacity())
          .thenComparing(Link::id);

  private final NodeNames nodes;
  private final Map<String, Link> links = new LinkedHashMap<>();
  private final Map<String, List<Link>> linksOfEdge = new HashMap<>();
  private final Map<String, String> mergedInto = new HashMap<>();
  private final Map<Demand.Between, List<Link>> bundles = new HashMap<>();
  private final UniqueIds ids = new UniqueIds();

  /** The function gives an edge's capacity in the unit of the network. */
  public Topology(Draft draft, ToDoubleFunction<Draft.Edge> capacity) {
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
        List<Link> made =
            draft.at(edge.line(), () -> links(edge, capacity.applyAsDouble(edge), draft.format));
        made.forEach(link -> links.put(link.id(), link));
        if (edge.id() != null) {
          linksOfEdge.putIfAbsent(edge.id(), made);
        }
      }
    }
    if (loops > 0) {
      draft.note("dropped " + Text.count(loops, "self-loop"));
    }
    if (draft.options.has(ImportOptions.Rule.MERGE_PARALLEL)) {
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
    double cost = edge.fields().get("cost");
    if (!(cost >= 0 && cost <= 1e30)) {
      throw new InvalidInputException(
          "the routing cost must be from 0 to 1e30, but is "
              + cost
              + "; --route-by hops ignores it");
    }
    String from = nodes.ofKey(edge.from());
    String to = nodes.ofKey(edge.to());
    String id = edge.id();
    boolean own = id != null && format.isTypedByHand();
    String forward =
        id != null && own
            ? id
            : id != null && format == FileFormat.REPETITA ? ids.fresh(id) : between(from, to);
    EntrySchema<Link>.Values fields = edge.fields().copy().set("capacity", capacity);
    Link link = fields.set("id", forward).set("from", from).set("to", to).make();
    if (!edge.twoWay()) {
      return List.of(link);
    }
    String back = own ? ids.fresh(id + ":back") : between(to, from);
    return List.of(link, fields.set("id", back).set("from", to).set("to", from).make());
  }

  private String between(@Nullable String from, @Nullable String to) {
    return ids.between(requireNonNull(from), requireNonNull(to));
  }

  /** A dearer parallel link is a backup, which carries nothing while the cheaper one is up. */
  private void merge(Draft draft) {
    record Bundle(Demand.Between ends, double cost, LinkState state) {}
    Map<Bundle, Link> sums = new HashMap<>();
    for (Link link : List.copyOf(links.values())) {
      Demand.Between ends = ends(link, link);
      if (ends != null) {
        Link sum =
            sums.merge(
                new Bundle(ends, link.cost(), link.state()),
                link,
                (first, next) ->
                    first
                        .withCapacity(first.capacity() + next.capacity())
                        .withRiskGroups(
                            Stream.concat(first.riskGroups().stream(), next.riskGroups().stream())
                                .distinct()
                                .toList()));
        links.put(sum.id(), sum);
        if (!sum.id().equals(link.id())) {
          links.remove(link.id());
          mergedInto.put(link.id(), sum.id());
        }
      }
    }
    draft.note(
        hasMerged()
            ? "merged " + Text.count(mergedInto.size(), "parallel link") + " into others"
            : "--merge-parallel has no effect: no two links have the same ends and the same cost");
  }

  public NodeNames nodes() {
    return nodes;
  }

  public Collection<Link> links() {
    return links.values();
  }

  boolean hasMerged() {
    return !mergedInto.isEmpty();
  }

  /** Returns the link with this id, or the one that it was merged into. */
  public @Nullable Link link(String id) {
    return links.get(mergedInto.getOrDefault(id, id));
  }

  /** Returns the nodes at which a route starts and ends; null if its links do not say. */
  Demand.@Nullable Between ends(List<String> route) {
    return ends(link(route.get(0)), link(route.get(route.size() - 1)));
  }

  static Demand.@Nullable Between ends(@Nullable Link first, @Nullable Link last) {
    String from = first == null ? null : first.from();
    String to = last == null ? null : last.to();
    return from == null || to == null ? null : new Demand.Between(from, to);
  }

  /**
   * Returns the links from a node to its neighbour: those that are up, by cost and width, first.
   */
  List<Link> bundle(@Nullable String from, @Nullable String to) {
    if (bundles.isEmpty()) {
      for (Link link : links.values()) {
        Demand.Between ends = ends(link, link);
        if (ends != null) {
          bundles.computeIfAbsent(ends, key -> new ArrayList<>()).add(link);
        }
      }
      bundles.values().forEach(bundle -> bundle.sort(PREFERRED));
    }
    return from == null || to == null
        ? List.of()
        : bundles.getOrDefault(new Demand.Between(from, to), List.of());
  }

  /** Returns the direction of the file's edge, or its twin, that leaves the node; null if none. */
  @Nullable Link leaving(String node, String edge) {
    List<Link> directions = linksOfEdge.getOrDefault(edge, List.of());
    for (Link link : directions) {
      if (node.equals(link.from())) {
        return link(link.id());
      }
    }
    return directions.stream()
        .filter(link -> node.equals(link.to()))
        .flatMap(link -> bundle(node, link.from()).stream())
        .findFirst()
        .orElse(null);
  }
}
