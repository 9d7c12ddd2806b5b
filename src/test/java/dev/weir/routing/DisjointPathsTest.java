package dev.weir.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.routing.RouteFinderTest.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DisjointPathsTest {
  private static final Ends TWO = new Ends("s", "t", 2).withDisjoint(true);

  /** Takes links such as "s a 1 duct". Each is named after its ends. */
  private static List<Link> links(String... rows) {
    return Stream.of(rows)
        .map(row -> List.of(row.split(" ")))
        .map(
            words ->
                new Link(
                        words.get(0) + words.get(1),
                        1,
                        words.get(0),
                        words.get(1),
                        Double.parseDouble(words.get(2)))
                    .withRiskGroups(words.subList(3, words.size())))
        .toList();
  }

  private static List<String> routes(List<Link> links, Ends ends) {
    RouteFinder finder = new RouteFinder();
    finder.setLinks(links);
    return finder.acquire(ends).stream().map(route -> String.join(" ", route)).toList();
  }

  @Test
  void givesUpTheCheapestPathWhereThatBlocksASecond() {
    List<Link> trap = links("s a 1", "a b 1", "b a 1", "b t 1", "s b 4", "a t 3");
    assertThat(routes(trap, TWO)).containsExactly("sa at", "sb bt");
    assertThat(routes(trap, TWO.withMaxStretch(1.5))).containsExactly("sa ab bt");
  }

  @Test
  void avoidsOneRiskGroupEvenIfAllPathsShareAnother() {
    List<Link> links =
        links(
            "s a 1 building",
            "s b 1 building",
            "s c 5 building",
            "a t 1 duct",
            "b t 2 duct",
            "c t 5");
    assertThat(routes(links, TWO)).containsExactly("sa at", "sc ct");
    assertThat(routes(links, TWO.withPaths(3))).hasSize(3);
    assertThat(routes(links, TWO.withMaxStretch(2))).containsExactly("sa at", "sb bt");
  }

  @Test
  void ofParallelCablesItTakesTheWidest() {
    List<Link> links =
        List.of(
            new Link("a", 1, "s", "t"), new Link("b", 10, "s", "t"), new Link("c", 40, "s", "t"));
    assertThat(routes(links, TWO)).containsExactly("c", "b");
  }

  @Test
  void followsEachChangeAsAFreshFinderWould() {
    List<Link> links =
        new ArrayList<>(links("s a 1 duct", "s b 1", "s c 5", "a t 1", "b t 1", "c t 5"));
    RouteFinder finder = new RouteFinder();
    finder.setLinks(links);
    finder.acquire(TWO);
    links.set(4, links.get(4).withRiskGroups(List.of("duct")));
    assertThat(finder.setLinks(links)).containsExactly(TWO);
    assertThat(finder.routes(TWO)).contains(List.of("sc", "ct"));
  }

  /** What makes one set of routes better than another. */
  private record Merit(int count, boolean sharesRisk, double cost) {
    static final Comparator<Merit> BEST_FIRST =
        Comparator.comparingInt((Merit merit) -> -merit.count)
            .thenComparing(Merit::sharesRisk)
            .thenComparing(Merit::cost);
  }

  @Test
  void isAsGoodAsTheBestOfAllSetsOfPaths() {
    int withChoice = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Random random = new Random(seed);
      List<Link> links = randomCables(random);
      Ends ends =
          new Ends(
              "n0",
              "n1",
              2 + random.nextInt(3),
              seed % 3 == 0 ? 1 + random.nextInt(4) / 2.0 : Ends.ANY_STRETCH,
              true);
      List<Path> all = RouteFinderTest.allowedPaths(links, ends);
      List<Merit> merits = new ArrayList<>();
      collect(all, 0, List.of(), ends.paths(), links, merits);
      Merit best = merits.stream().min(Merit.BEST_FIRST).orElseThrow();

      List<String> routes = routes(links, ends);
      List<Path> found =
          all.stream().filter(path -> routes.contains(String.join(" ", path.ids()))).toList();
      assertThat(found.stream().map(path -> String.join(" ", path.ids())))
          .as("seed " + seed)
          .isEqualTo(routes);
      assertThat(shareNoCable(found)).as("seed " + seed).isTrue();
      if (best.sharesRisk()) {
        assertThat(found).as("seed " + seed).hasSize(best.count());
      } else {
        assertThat(merit(found, links)).as("seed " + seed).isEqualTo(best);
        withChoice +=
            merits.stream().anyMatch(other -> other.count == best.count && other.cost < best.cost)
                ? 1
                : 0;
      }
    }
    assertThat(withChoice).as("networks in which a risk group decides").isGreaterThan(20);
  }

  private static List<Link> randomCables(Random random) {
    int nodes = 4 + random.nextInt(3);
    List<Link> links = new ArrayList<>();
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextInt(10) < 7) {
          List<String> risks =
              random.nextInt(3) == 0 ? List.of("g" + random.nextInt(2)) : List.of();
          int cost = random.nextInt(6);
          int capacity = 1 + random.nextInt(3);
          links.add(
              new Link(a + "" + b + "+", capacity, "n" + a, "n" + b, cost).withRiskGroups(risks));
          links.add(
              new Link(a + "" + b + "-", capacity, "n" + b, "n" + a, cost).withRiskGroups(risks));
        }
      }
    }
    return links;
  }

  private static void collect(
      List<Path> all,
      int first,
      List<Path> chosen,
      int most,
      List<Link> links,
      List<Merit> merits) {
    merits.add(merit(chosen, links));
    for (int at = first; at < all.size() && chosen.size() < most; at++) {
      List<Path> more = Stream.concat(chosen.stream(), Stream.of(all.get(at))).toList();
      if (shareNoCable(more)) {
        collect(all, at + 1, more, most, links, merits);
      }
    }
  }

  private static boolean shareNoCable(List<Path> paths) {
    Set<String> cables = new HashSet<>();
    return paths.stream()
        .flatMap(path -> path.ids().stream())
        .allMatch(id -> cables.add(id.substring(0, 2)));
  }

  private static Merit merit(List<Path> paths, List<Link> links) {
    List<String> risks =
        paths.stream()
            .flatMap(
                path ->
                    links.stream()
                        .filter(link -> path.ids().contains(link.id()))
                        .flatMap(link -> link.riskGroups().stream())
                        .distinct())
            .toList();
    return new Merit(
        paths.size(),
        Set.copyOf(risks).size() < risks.size(),
        paths.stream().mapToDouble(path -> path.cost().doubleValue()).sum());
  }
}
