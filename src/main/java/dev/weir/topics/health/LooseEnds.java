package dev.weir.topics.health;

import dev.weir.model.Allocation;
import dev.weir.model.SourceState;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.current.LiveTopology;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Warns of the parts of a topology that have no effect, though the job takes them. */
final class LooseEnds {
  private LooseEnds() {}

  static Optional<Health> unroutedSources(Collection<Allocation> allocations) {
    List<Allocation> unrouted =
        allocations.stream().filter(one -> one.state() == SourceState.NO_ROUTE).toList();
    return unrouted.stream()
        .min(Comparator.comparing(Allocation::id))
        .map(
            first ->
                Health.of(
                    Health.State.LIVE,
                    "There is no route for %s, such as %s: %s.",
                    Text.count(unrouted.size(), "source"),
                    Text.quote(first.id()),
                    first.bottleneck() == null
                        ? "no path joins its ends"
                        : "the link " + Text.quote(first.bottleneck()) + " is absent"));
  }

  /**
   * Warns of the demands and states that wait for a source or a link, and of a broken tree of
   * groups.
   */
  static List<Health> unmatchedRecords(Connection connection) {
    try {
      LiveTopology topology = LiveTopology.read(connection, warning -> {});
      return Stream.of(
              warning(topology.unmatched(EntryType.DEMAND, EntryType.SOURCE), "demand", "source"),
              warning(topology.unmatched(EntryType.STATE, EntryType.LINK), "state", "link"),
              topology.groupProblems().stream()
                  .map(problem -> Health.of(Health.State.LIVE, "In the topology, %s.", problem)))
          .flatMap(Function.identity())
          .toList();
    } catch (IOException e) {
      // Some records need a registry that was not named, or is down and has its own warning.
      return List.of();
    }
  }

  private static Stream<Health> warning(List<String> keys, String kind, String target) {
    return keys.stream()
        .limit(1)
        .map(
            first ->
                Health.of(
                    Health.State.LIVE,
                    "No %s matches %s, such as %s.",
                    target,
                    Text.count(keys.size(), kind + "/ record"),
                    Text.quote(first)));
  }
}
