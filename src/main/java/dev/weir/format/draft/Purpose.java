package dev.weir.format.draft;

import dev.weir.model.Network;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file is read for, which settles what its content leaves open.
 *
 * @param isDemands whether it is to give demands, and not links
 * @param needsRoutes false if the demands are for sources that exist, so that an id is enough
 * @param isNode tells whether a name may mean a node of the topology, once that is known
 * @param linksFile the name of the file or sheet that gave the links, or nothing
 */
public record Purpose(
    boolean isDemands, boolean needsRoutes, Predicate<String> isNode, String linksFile) {
  public static final Purpose LINKS = new Purpose(false, true, name -> false, "");

  /** Returns the purpose of demands that become the sources of these links. */
  public static Purpose demandsFor(Draft links) {
    Stream<@Nullable String> names =
        Stream.concat(
            links.sites.stream().flatMap(site -> Stream.of(site.key(), site.label())),
            links.edges.stream().flatMap(edge -> Stream.of(edge.from(), edge.to())));
    return new Purpose(true, true, among(names), links.file);
  }

  /** Returns the purpose of demands for the sources that a network has. */
  public static Purpose demandsFor(Network network) {
    return new Purpose(
        true,
        false,
        among(network.links().stream().flatMap(link -> Stream.of(link.from(), link.to()))),
        "");
  }

  private static Predicate<String> among(Stream<@Nullable String> names) {
    Set<String> known =
        names
            .filter(Objects::nonNull)
            .distinct()
            .map(NodeNames::loosely)
            .collect(Collectors.toSet());
    return name -> !name.isEmpty() && known.contains(NodeNames.loosely(name));
  }
}
