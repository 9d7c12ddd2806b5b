package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.internal.table.RouteNumbers;
import dev.weir.allocation.internal.table.RouteTree;
import dev.weir.allocation.internal.table.SourceTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A pass over the tree gives what a pass over every link of every route gives. */
class RouteTreeTest {
  private static final int LINKS = 7;

  /** Draws routes that often begin alike. The link numbered LINKS is absent. */
  private static List<List<Integer>> routes(Random random) {
    Set<List<Integer>> routes = new LinkedHashSet<>();
    List<Integer> path = new ArrayList<>(IntStream.rangeClosed(0, LINKS).boxed().toList());
    for (int left = random.nextInt(80); left > 0; left--) {
      Collections.shuffle(path.subList(random.nextInt(LINKS), path.size()), random);
      routes.add(List.copyOf(path.subList(0, 1 + random.nextInt(LINKS))));
    }
    return List.copyOf(routes);
  }

  private static RouteTree tree(List<List<Integer>> routes) {
    RouteNumbers numbers = new RouteNumbers();
    routes.forEach(route -> numbers.acquire(route.stream().map(String::valueOf).toList()));
    SourceTable table = new SourceTable();
    table.routes =
        numbers.resolve(IntStream.range(0, LINKS).mapToObj(String::valueOf).toArray(String[]::new));
    return table.tree();
  }

  @Test
  void sumsAndMinimaAreThoseOfWholeRoutes() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<List<Integer>> routes = routes(random);
      double[] byLink = random.doubles(LINKS).toArray();
      double[] byRoute = new double[routes.size()];
      double[] sums = new double[LINKS];
      double[] least = new double[routes.size()];
      for (int route = 0; route < routes.size(); route++) {
        if (!routes.get(route).contains(LINKS)) {
          byRoute[route] = random.nextInt(5);
          least[route] = Double.POSITIVE_INFINITY;
          for (int link : routes.get(route)) {
            sums[link] += byRoute[route];
            least[route] = Math.min(least[route], byLink[link]);
          }
        }
      }
      RouteTree tree = tree(routes);
      assertThat(tree.spread(byRoute)).as("seed %d", seed).containsExactly(sums);
      double[] lowered = new double[routes.size()];
      Arrays.fill(lowered, Double.POSITIVE_INFINITY);
      tree.lower(lowered, byLink);
      assertThat(lowered).as("seed %d", seed).containsExactly(least);
      assertThat(tree.fold(0, (digits, link) -> 10 * digits + (link < 0 ? LINKS : link) + 1))
          .as("seed %d", seed)
          .containsExactly(routes.stream().mapToInt(RouteTreeTest::digits).toArray());
    }
  }

  private static int digits(List<Integer> route) {
    return route.stream().reduce(0, (digits, link) -> 10 * digits + link + 1);
  }

  @Test
  void aStemIsTheLongestRouteThatAnotherBeginsWith() {
    for (int seed = 0; seed < 300; seed++) {
      List<List<Integer>> routes =
          routes(new Random(seed)).stream().filter(route -> !route.contains(LINKS)).toList();
      RouteTree tree = tree(routes);
      for (int place = 0; place < routes.size(); place++) {
        List<Integer> route = routes.get(tree.route(place));
        int stem =
            routes.stream()
                .filter(
                    other ->
                        other.size() < route.size() && route.subList(0, other.size()).equals(other))
                .max(Comparator.comparing(List::size))
                .map(routes::indexOf)
                .orElse(RouteTree.NO_STEM);
        assertThat(tree.stem(place)).as("seed %d", seed).isEqualTo(stem);
      }
    }
  }
}
