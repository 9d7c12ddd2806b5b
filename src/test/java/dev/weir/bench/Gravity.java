package dev.weir.bench;

import dev.weir.format.ImportOptions;
import dev.weir.format.NetworkFiles;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The gravity model: a pair's demand goes with the product of the capacities at its two ends. */
final class Gravity {
  private static final int PATHS = 4;

  /** All demands together, as a part of all capacities together. */
  private static final double LOAD = 0.05;

  private Gravity() {}

  /**
   * Returns a file's links, with a source for each pair of nodes that wants no more than its
   * demand.
   */
  static Network allPairs(Path file) throws IOException {
    ImportOptions options =
        new ImportOptions(null, 1, null, null, Set.of(ImportOptions.Rule.ALL_PAIRS));
    List<Link> links = NetworkFiles.read(file, null, options, note -> {}).links();
    Map<String, Double> masses = new TreeMap<>();
    links.forEach(link -> masses.merge(link.from(), link.capacity(), Double::sum));
    double total = links.stream().mapToDouble(Link::capacity).sum();
    List<Source> sources = new ArrayList<>();
    masses.forEach(
        (from, sent) ->
            masses.forEach(
                (to, taken) -> {
                  if (!from.equals(to)) {
                    double demand = LOAD * sent * taken / total;
                    sources.add(
                        Source.between(from + ">" + to, from, to, PATHS)
                            .withDemand(demand)
                            .withMaxRate(demand));
                  }
                }));
    return new Network(Settings.DEFAULT, links, sources);
  }
}
