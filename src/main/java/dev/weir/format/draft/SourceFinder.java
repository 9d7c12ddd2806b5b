package dev.weir.format.draft;

import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the source of a network that a row of demands means: by its id, or else by its ends. */
public final class SourceFinder {
  private final Set<String> ids = new LinkedHashSet<>();
  private final Map<Demand.Between, List<String>> byEnds = new HashMap<>();
  private final Set<String> nodes = new LinkedHashSet<>();
  private final Map<String, List<String>> byFolded;

  public SourceFinder(Network network) {
    Map<String, Link> links = new HashMap<>();
    for (Link link : network.links()) {
      links.put(link.id(), link);
      Stream.of(link.from(), link.to()).filter(Objects::nonNull).forEach(nodes::add);
    }
    for (Source source : network.sources()) {
      ids.add(source.id());
      Demand.Between ends = ends(source, links);
      if (ends != null) {
        byEnds.computeIfAbsent(ends, pair -> new ArrayList<>(1)).add(source.id());
        nodes.addAll(List.of(ends.from(), ends.to()));
      }
    }
    byFolded = nodes.stream().collect(Collectors.groupingBy(NodeNames::loosely));
  }

  private static Demand.@Nullable Between ends(Source source, Map<String, Link> links) {
    Ends ends = source.ends();
    if (ends != null) {
      return new Demand.Between(ends.from(), ends.to());
    }
    List<String> route = source.route();
    return Topology.ends(links.get(route.get(0)), links.get(route.get(route.size() - 1)));
  }

  /**
   * Returns the source's id, or null if there is none. It refuses ends that several sources have.
   */
  public @Nullable String find(Demand row) {
    Demand.Between ends = row.ends();
    if (row.named() && ids.contains(row.source().id())) {
      return row.source().id();
    }
    if (ends == null) {
      return null;
    }
    Demand.Between pair = new Demand.Between(node(ends.from()), node(ends.to()));
    List<String> found = byEnds.getOrDefault(pair, List.of());
    // A file gives a row without an id this one.
    String byDefault = new UniqueIds().between(pair.from(), pair.to());
    if (found.contains(byDefault)) {
      return byDefault;
    }
    if (found.size() > 1) {
      throw new InvalidInputException(
          "several sources go %s, such as %s and %s; name one by its id"
              .formatted(words(ends), Text.quote(found.get(0)), Text.quote(found.get(1))));
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Tells whether a row has ends, and the network has both nodes. */
  public boolean knowsNodes(Demand row) {
    Demand.Between ends = row.ends();
    return ends != null && nodes.contains(node(ends.from())) && nodes.contains(node(ends.to()));
  }

  /** Returns why a row has no source, with the names that it may have meant. */
  public InvalidInputException refuse(Demand row) {
    Demand.Between ends = row.ends();
    if (ends != null && knowsNodes(row)) {
      String id = row.named() ? "is named " + Text.quote(row.source().id()) + " or " : "";
      return new InvalidInputException(
          "no source "
              + id
              + "goes "
              + words(ends)
              + "; publish one first, or leave such rows out with --skip-unroutable");
    }
    if (ends != null && !(row.named() && nodes.isEmpty())) {
      return Spelling.unknown(
          "node", nodes.contains(node(ends.from())) ? ends.to() : ends.from(), nodes.stream());
    }
    return row.named()
        ? Spelling.unknown("source", row.source().id(), ids.stream())
        : new InvalidInputException("the row needs an id, or from and to");
  }

  /** Returns the node that a name means, which may be in another case. */
  private String node(String name) {
    List<String> alike =
        nodes.contains(name)
            ? List.of()
            : byFolded.getOrDefault(NodeNames.loosely(name), List.of());
    return alike.size() == 1 ? alike.get(0) : name;
  }

  private static String words(Demand.Between ends) {
    return "from " + Text.quote(ends.from()) + " to " + Text.quote(ends.to());
  }
}
