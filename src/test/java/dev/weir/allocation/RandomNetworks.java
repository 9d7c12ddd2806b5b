package dev.weir.allocation;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded networks that are hard for a solver: mixed scales, dead and twin links, and ceilings. */
public final class RandomNetworks {
  private RandomNetworks() {}

  /** Returns a small network whose capacities span up to so many decades. */
  public static Network hard(long seed, int decades) {
    SplittableRandom random = new SplittableRandom(seed);
    double unit = Math.pow(10, random.nextDouble(-6, 13 - decades));
    double spread = random.nextDouble(decades);
    List<Link> links = new ArrayList<>();
    for (int i = random.nextInt(1, 25); i > 0; i--) {
      double capacity = unit * Math.pow(10, spread * random.nextDouble());
      if (random.nextInt(5) == 0 && !links.isEmpty()) {
        capacity = links.get(random.nextInt(links.size())).capacity();
      }
      links.add(new Link("l" + i, random.nextInt(25) == 0 ? 0 : capacity));
    }
    int count = random.nextInt(1, 80);
    double pressure = Math.pow(10, random.nextDouble(-2.5, 0.5));
    int priorities = random.nextBoolean() ? 1 : 4;
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      sources.add(source("s" + i, links, pressure, priorities, unit, random));
    }
    double alpha = random.nextBoolean() ? 1 : random.nextDouble(0.5, 4);
    Shortfall shortfall = random.nextBoolean() ? Shortfall.RELATIVE : Shortfall.ABSOLUTE;
    return new Network(new Settings(shortfall, alpha), links, sources);
  }

  /** Returns a hard network whose sources have up to five routes, which often overlap. */
  public static Network hardRoutes(long seed, int decades) {
    Network base = hard(seed, decades);
    SplittableRandom random = new SplittableRandom(~seed);
    List<Source> sources = new ArrayList<>();
    for (Source source : base.sources().subList(0, Math.min(base.sources().size(), 30))) {
      sources.add(
          withDetours(source, base.links(), random)
              .withWeight(random.nextInt(12) == 0 ? 0 : source.weight()));
    }
    return new Network(base.settings(), base.links(), sources);
  }

  /** Returns a network of small whole numbers, in which ties and exact fits abound. */
  public static Network tiedRoutes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    for (int i = random.nextInt(2, 9); i > 0; i--) {
      links.add(new Link("l" + i, 2 * random.nextInt(7)));
    }
    List<Source> sources = new ArrayList<>();
    for (int i = random.nextInt(1, 12); i > 0; i--) {
      Source source =
          Source.of("s" + i, links.get(random.nextInt(links.size())).id())
              .withDemand(2 * random.nextInt(4))
              .withWeight(random.nextInt(8) == 0 ? 0 : random.nextInt(1, 3))
              .withOffset(random.nextInt(4) == 0 ? 2 : 0)
              .withMaxRate(random.nextInt(4) == 0 ? 2 * random.nextInt(4) : Source.NO_CEILING)
              .withPriority(random.nextInt(2));
      sources.add(withDetours(source, links, random));
    }
    Shortfall shortfall = random.nextBoolean() ? Shortfall.RELATIVE : Shortfall.ABSOLUTE;
    return new Network(new Settings(shortfall, random.nextInt(1, 3)), links, sources);
  }

  /** Each further route keeps some links of an earlier one. */
  private static Source withDetours(Source source, List<Link> links, SplittableRandom random) {
    List<List<String>> routes = new ArrayList<>(List.of(source.route()));
    for (int more = random.nextInt(5); more > 0; more--) {
      Set<String> route = new LinkedHashSet<>(routes.get(random.nextInt(routes.size())));
      route.removeIf(link -> random.nextInt(3) > 0);
      for (int hops = random.nextInt(1, 4); hops > 0; hops--) {
        route.add(links.get(random.nextInt(links.size())).id());
      }
      routes.add(List.copyOf(route));
    }
    return routes.size() == 1 && random.nextBoolean() ? source : source.withRoutes(routes);
  }

  /** Returns the network with max-min at its shortfall levels, in sharing, or in both. */
  public static Network maxMin(Network network, long choice) {
    Settings settings = network.settings();
    settings = choice % 4 == 0 ? settings : settings.withShortfall(Shortfall.MAX_MIN);
    settings = choice % 4 == 1 ? settings : settings.withSharing(Sharing.MAX_MIN);
    return Examples.under(network, settings);
  }

  private static Source source(
      String id,
      List<Link> links,
      double pressure,
      int priorities,
      double unit,
      SplittableRandom random) {
    Set<String> route = new LinkedHashSet<>();
    double narrowest = Double.POSITIVE_INFINITY;
    for (int hops = random.nextInt(1, 6); hops > 0; hops--) {
      Link link = links.get(random.nextInt(links.size()));
      route.add(link.id());
      narrowest = Math.min(narrowest, Math.max(link.capacity(), unit));
    }
    return Source.of(id, List.copyOf(route))
        .withDemand(random.nextInt(3) == 0 ? 0 : narrowest * pressure * factor(random))
        .withDemandWeight(factor(random))
        .withWeight(factor(random))
        .withOffset(random.nextInt(3) == 0 ? narrowest * factor(random) / 10 : 0)
        .withMaxRate(random.nextInt(4) == 0 ? narrowest * factor(random) / 10 : Source.NO_CEILING)
        .withPriority(random.nextInt(priorities) * 5);
  }

  private static double factor(SplittableRandom random) {
    return Math.pow(10, random.nextDouble(-1, 1));
  }
}
