package dev.weir.allocation;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Seeded networks with several routes in which many answers tie, or sizes differ most. */
final class DegenerateNetworks {
  private DegenerateNetworks() {}

  /** Returns a square grid of equal links, with equal sources between mirrored places. */
  static Network grid(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int side = random.nextInt(2, 5);
    double capacity = Math.pow(10, random.nextInt(0, 12)) * 6;
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      for (int other : new int[] {node % side + 1 < side ? node + 1 : -1, node + side}) {
        if (other >= 0 && other < side * side) {
          links.add(new Link(node + ">" + other, capacity, "n" + node, "n" + other));
          links.add(new Link(other + ">" + node, capacity, "n" + other, "n" + node));
        }
      }
    }
    double demand = capacity / 6 * random.nextInt(0, 13);
    double ceiling = random.nextBoolean() && demand > 0 ? demand : Source.NO_CEILING;
    int paths = random.nextInt(2, 7);
    List<Source> sources = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      int mirrored = side * side - 1 - node;
      if (mirrored != node) {
        sources.add(
            Source.between("s" + node, "n" + node, "n" + mirrored, paths)
                .withDemand(demand)
                .withMaxRate(ceiling));
      }
    }
    return new Network(Settings.DEFAULT.withAlpha(random.nextInt(1, 4)), links, sources);
  }

  /** Returns a hard network in which sources list some of their routes twice. */
  static Network equalRoutes(long seed) {
    Network base = RandomNetworks.hardRoutes(seed, 3);
    List<Source> sources = new ArrayList<>();
    for (Source source : base.sources()) {
      List<List<String>> routes = new ArrayList<>(source.givenRoutes());
      routes.add(routes.get(0));
      sources.add(source.withRoutes(routes));
    }
    return new Network(base.settings(), base.links(), sources);
  }

  /** Returns a hard network in which the demands on their first routes fill many links exactly. */
  static Network exactFits(long seed) {
    Network base = RandomNetworks.hardRoutes(seed, 3);
    Map<String, Double> asked = new HashMap<>();
    for (Source source : base.sources()) {
      double owed = Math.min(source.demand(), source.maxRate());
      source.givenRoutes().get(0).forEach(link -> asked.merge(link, owed, Double::sum));
    }
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links =
        base.links().stream()
            .map(
                link ->
                    random.nextInt(4) == 0
                        ? link
                        : link.withCapacity(asked.getOrDefault(link.id(), 0.0)))
            .toList();
    return new Network(base.settings(), links, base.sources());
  }

  /** Returns a hard network with capacities from a kilobit to a terabit, whatever the demands. */
  static Network kilobitsAndTerabits(long seed) {
    Network base = RandomNetworks.hardRoutes(seed, 9);
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links =
        base.links().stream()
            .map(link -> link.withCapacity(Math.pow(10, random.nextInt(3, 13))))
            .toList();
    List<Source> sources = new ArrayList<>();
    for (Source source : base.sources()) {
      double demand = source.demand() > 0 ? Math.pow(10, random.nextDouble(2, 12)) : 0;
      sources.add(
          source
              .withDemand(demand)
              .withOffset(0)
              .withMaxRate(random.nextInt(4) == 0 ? 2 * demand : Source.NO_CEILING));
    }
    return new Network(base.settings(), links, sources);
  }
}
