package dev.weir.routing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.Route;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RouteFinderTest {
  private static final double[][] COSTS = {
    {1},
    {0},
    {0, 1, 2},
    {0.1, 0.2, 0.3, 0.7},
    {0, 0.001, 1, 9, 10, 65535},
    {1, 2, 5, 1e20},
    {1, 3, 1e30}
  };

  private static final double[] STRETCHES = {Ends.ANY_STRETCH, Ends.ANY_STRETCH, 1, 1.2, 2.5};

  @Test
  void routesAreThoseOfBruteForceAfterEveryChange() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      int nodes = 3 + random.nextInt(5);
      double[] costs = COSTS[seed % COSTS.length];
      List<Link> links = new ArrayList<>();
      for (int i = nodes * (1 + random.nextInt(4)); i > 0; i--) {
        links.add(randomLink("l" + i, nodes, costs, random));
      }
      Map<Ends, List<List<String>>> expected = new HashMap<>();
      allPairs(nodes, () -> 1 + random.nextInt(random.nextBoolean() ? 3 : 16))
          .forEach(
              ends ->
                  expected.put(
                      ends.withMaxStretch(STRETCHES[random.nextInt(STRETCHES.length)]), List.of()));
      RouteFinder finder = new RouteFinder();
      finder.acquireAll(expected.keySet());
      for (int step = 0; step < 12; step++) {
        Set<Ends> changed = finder.setLinks(links);
        for (Ends ends : List.copyOf(expected.keySet())) {
          List<List<String>> routes = bruteForce(links, ends);
          assertThat(finder.routes(ends))
              .as("seed %d, step %d, %s", seed, step, ends)
              .isEqualTo(routes);
          assertThat(changed.contains(ends)).isEqualTo(!routes.equals(expected.put(ends, routes)));
        }
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
          Collections.shuffle(links, random);
          Link other = randomLink(links.get(0).id(), nodes, costs, random);
          links.set(
              0,
              List.of(
                      other,
                      links.get(0).withCost(other.cost()),
                      links.get(0).withCapacity(other.capacity()))
                  .get(random.nextInt(3)));
        }
      }
    }
  }

  @Test
  void manyChangesAtOnceGiveWhatAFreshFinderGives() {
    Random random = new Random(1);
    List<Ends> pairs = allPairs(30, () -> 3);
    List<Link> links = new ArrayList<>();
    RouteFinder finder = new RouteFinder();
    finder.acquireAll(pairs);
    for (int step = 0; step < 4; step++) {
      for (int i = 0; i < 60; i++) {
        links.add(randomLink(step + "." + i, 30, COSTS[3], random));
      }
      finder.setLinks(links);
      RouteFinder fresh = new RouteFinder();
      fresh.setLinks(links);
      pairs.forEach(ends -> assertThat(finder.routes(ends)).isEqualTo(fresh.acquire(ends)));
    }
  }

  @Test
  void aPairIsHeldUntilItsLastUserLeaves() {
    RouteFinder finder = new RouteFinder();
    Ends ends = new Ends("a", "b", 2);
    finder.acquireAll(List.of(ends, ends));
    finder.release(ends);
    assertThat(finder.setLinks(List.of(new Link("x", 1, "a", "b"), new Link("y", 1))))
        .containsExactly(ends);
    assertThat(finder.routes(ends)).containsExactly(List.of("x")).allMatch(Route.class::isInstance);
    finder.release(ends);
    assertThat(finder.setLinks(List.of())).isEmpty();
    assertThatThrownBy(() -> finder.routes(ends)).hasMessageContaining("not held");
  }

  @Test
  void aPathWithTooManyLinksIsNoRoute() {
    List<Link> links = new ArrayList<>(List.of(new Link("direct", 1, "n0", "n1025", 5000)));
    for (int i = 0; i <= Route.MAX_LINKS; i++) {
      links.add(new Link("l" + i, 1, "n" + i, "n" + (i + 1)));
    }
    RouteFinder finder = new RouteFinder();
    finder.setLinks(links);
    Ends ends = new Ends("n0", "n1025", 1);
    assertThat(finder.acquire(new Ends("n1", "n1025", 1)).get(0)).hasSize(Route.MAX_LINKS);
    assertThat(finder.acquire(ends)).isEmpty();
    finder.setLinks(links.subList(0, 9));
    assertThat(finder.routes(ends)).containsExactly(List.of("direct"));
  }

  private static List<Ends> allPairs(int nodes, IntSupplier paths) {
    return IntStream.range(0, nodes * nodes)
        .filter(i -> i / nodes != i % nodes)
        .mapToObj(i -> new Ends("n" + i / nodes, "n" + i % nodes, paths.getAsInt()))
        .toList();
  }

  private static Link randomLink(String id, int nodes, double[] costs, Random random) {
    return new Link(
        id,
        random.nextInt(5),
        "n" + random.nextInt(nodes),
        "n" + random.nextInt(nodes),
        costs[random.nextInt(costs.length)]);
  }

  record Path(List<String> ids, BigDecimal cost, double width) {}

  private static List<List<String>> bruteForce(List<Link> links, Ends ends) {
    return allowedPaths(links, ends).stream().limit(ends.paths()).map(Path::ids).toList();
  }

  /** Returns all paths within the stretch, the best first. */
  static List<Path> allowedPaths(List<Link> links, Ends ends) {
    List<Path> paths = new ArrayList<>();
    extend(new Path(List.of(), BigDecimal.ZERO, 99), List.of(ends.from()), ends.to(), links, paths);
    BigDecimal least =
        paths.stream().map(Path::cost).min(Comparator.naturalOrder()).orElse(BigDecimal.ZERO);
    return paths.stream()
        .filter(
            path ->
                ends.maxStretch() == Ends.ANY_STRETCH
                    || path.cost().compareTo(least.multiply(BigDecimal.valueOf(ends.maxStretch())))
                        <= 0)
        .sorted(
            Comparator.comparing(Path::cost)
                .thenComparing(path -> -path.width())
                .thenComparing(path -> path.ids().size())
                .thenComparing(path -> String.join(" ", path.ids())))
        .toList();
  }

  private static void extend(
      Path path, List<String> nodes, String target, List<Link> links, List<Path> paths) {
    String last = nodes.get(nodes.size() - 1);
    if (last.equals(target)) {
      paths.add(path);
      return;
    }
    for (Link link : links) {
      if (link.capacity() > 0 && last.equals(link.from()) && !nodes.contains(link.to())) {
        Path longer =
            new Path(
                with(path.ids(), link.id()),
                path.cost().add(BigDecimal.valueOf(link.cost())),
                Math.min(path.width(), link.capacity()));
        extend(longer, with(nodes, requireNonNull(link.to())), target, links, paths);
      }
    }
  }

  private static List<String> with(List<String> list, String last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
