package dev.weir.format.draft;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Route;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Limits;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the sources that {@code --all-pairs} asks for. */
final class AllPairs {
  private AllPairs() {}

  /** Adds one for each pair that no source serves, and returns how many pairs have no path. */
  static int add(List<Source> sources, Topology topology, ShortestPaths paths) {
    Collection<String> nodes = topology.nodes().all();
    long pairs = nodes.size() * (nodes.size() - 1L);
    if (pairs > Limits.ALL_PAIRS) {
      throw new InvalidInputException(
          "--all-pairs would make "
              + Text.count(pairs, "source")
              + ", past the limit of "
              + Text.count(Limits.ALL_PAIRS, "source"));
    }
    UniqueIds ids = new UniqueIds();
    Set<Demand.@Nullable Ends> served = new HashSet<>();
    for (Source source : sources) {
      ids.claim(source.id());
      served.add(topology.ends(source.route()));
    }
    int apart = 0;
    for (String from : nodes) {
      ShortestPaths.Tree tree = paths.from(from);
      for (String to : nodes) {
        if (!from.equals(to) && !served.contains(new Demand.Ends(from, to))) {
          Route route = tree.to(to);
          if (route == null) {
            apart++;
          } else {
            sources.add(Source.of(ids.between(from, to), route));
          }
        }
      }
    }
    return apart;
  }
}
