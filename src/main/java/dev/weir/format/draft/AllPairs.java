package dev.weir.format.draft;

import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Limits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the sources that {@code --all-pairs} asks for. */
final class AllPairs {
  /** Origins that are searched together; the searches of all would not fit in memory. */
  private static final int BLOCK = 200;

  private AllPairs() {}

  /** Adds one for each pair that no source serves, and returns how many pairs have no path. */
  static int add(
      List<Source> sources, Topology topology, PairRoutes routes, @Nullable Integer paths) {
    List<String> nodes = List.copyOf(topology.nodes().all());
    long pairs = nodes.size() * (nodes.size() - 1L);
    if (pairs > Limits.ALL_PAIRS) {
      throw new InvalidInputException(
          "--all-pairs would make "
              + Text.count(pairs, "source")
              + ", past the limit of "
              + Text.count(Limits.ALL_PAIRS, "source"));
    }
    UniqueIds ids = new UniqueIds();
    Set<Demand.@Nullable Between> served = new HashSet<>();
    for (Source source : sources) {
      ids.claim(source.id());
      served.add(SourceIds.ends(source, topology));
    }
    int apart = 0;
    for (int first = 0; first < nodes.size(); first += BLOCK) {
      List<Ends> wanted = new ArrayList<>();
      for (String from : nodes.subList(first, Math.min(nodes.size(), first + BLOCK))) {
        nodes.stream()
            .filter(to -> !from.equals(to) && !served.contains(new Demand.Between(from, to)))
            .forEach(to -> wanted.add(new Ends(from, to, 1)));
      }
      routes.prepare(paths == null ? wanted : List.of());
      Source blank = Demand.blank(null);
      for (Ends ends : wanted) {
        Source source = routes.between(blank, ends.from(), ends.to(), paths);
        if (source == null) {
          apart++;
        } else {
          sources.add(source.withId(ids.between(ends.from(), ends.to())));
        }
      }
    }
    return apart;
  }
}
