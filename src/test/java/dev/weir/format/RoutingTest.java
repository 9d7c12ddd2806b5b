package dev.weir.format;

import static dev.weir.format.Imports.routes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.LocalEngine;
import dev.weir.format.ImportOptions.Rule;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoutingTest {
  private static final String ISLANDS = "id,from,to,capacity\nab,A,B,1\nbc,B,C,1\nxy,X,Y,1\n";

  @Test
  void keepsZerosAndRepeatsAndDropsSelfDemands() {
    Imports imports = new Imports();
    Network network = imports.read(ISLANDS, "from,to,demand\nA,B,0\nA,A,7\nA,B,2\nB,B,1\n");

    assertThat(network.sources())
        .containsExactly(Source.of("A->B", "ab"), Source.of("A->B#2", "ab").withDemand(2));
    assertThat(imports.notes).containsExactly("demands: dropped 2 self-demands");
  }

  @Test
  void namesADemandWithNoPathOrSkipsIt() {
    String demands = "id,from,to,demand\nok,A,C,1\nlost,A,Y,1\ntypo,A,Q,1\n";
    Imports skipping = new Imports(Rule.SKIP_UNROUTABLE);

    assertThat(new Imports().refusal(ISLANDS, demands))
        .startsWith("demands:3: source \"lost\": no path from \"A\" to \"Y\"")
        .endsWith("--skip-unroutable leaves all 2 such demands out");
    assertThat(new Imports().refusal(ISLANDS, "from,to\nA,Q\n"))
        .contains("the topology has no node \"Q\"");
    assertThat(routes(skipping.read(ISLANDS, demands))).containsExactly("ok: ab bc");
    assertThat(skipping.notes)
        .singleElement()
        .asString()
        .startsWith("demands: skipped 2 demands with no path, the first on line 3");
  }

  @Test
  void allPairsFillsInTheConnectedPairs() {
    Imports imports = new Imports(Rule.ALL_PAIRS);

    assertThat(routes(imports.read(ISLANDS, "id,from,to\nown,A,B\n")))
        .containsExactly("own: ab", "A->C: ab bc", "B->C: bc", "X->Y: xy");
    assertThat(imports.notes)
        .containsExactly("demands: --all-pairs left out 16 pairs with no path");
  }

  @Test
  void ofParallelLinksTakesTheCheapestAndThenTheWidest() {
    String links = "id,from,to,capacity,cost\ndear,A,B,99,2\nthin,A,B,1,1\nwide,A,B,5,1\n";

    assertThat(routes(new Imports(Rule.ALL_PAIRS).read(links))).containsExactly("A->B: wide");
  }

  @Test
  void routesAreAsShortAsFloydWarshallFindsInAnyOrderOfRows() {
    Random random = new Random(3);
    for (int round = 0; round < 150; round++) {
      int size = 2 + random.nextInt(9);
      double[][] least = new double[size][size];
      Arrays.stream(least).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
      List<String> rows = new ArrayList<>();
      List<int[]> edges = new ArrayList<>();
      for (int id = 0; id < 3 * size; id++) {
        int from = random.nextInt(size);
        int to = (from + 1 + random.nextInt(size - 1)) % size;
        int cost = random.nextInt(3);
        least[from][to] = Math.min(least[from][to], cost);
        edges.add(new int[] {from, to, cost});
        rows.add(id + "," + from + "," + to + ",1," + cost);
      }
      int connected = floydWarshall(least);
      Network network = allPairs(rows);

      assertThat(network.sources()).hasSize(connected);
      for (Source source : network.sources()) {
        int[] ends = Arrays.stream(source.id().split("->")).mapToInt(Integer::parseInt).toArray();
        int node = ends[0];
        double cost = 0;
        for (String link : source.route()) {
          int[] edge = edges.get(Integer.parseInt(link));
          assertThat(edge[0]).isEqualTo(node);
          node = edge[1];
          cost += edge[2];
        }
        assertThat(node).isEqualTo(ends[1]);
        assertThat(cost).isEqualTo(least[ends[0]][ends[1]]);
      }
      Collections.shuffle(rows, random);
      assertThat(allPairs(rows).sources()).containsExactlyInAnyOrderElementsOf(network.sources());
    }
  }

  private static Network allPairs(List<String> rows) {
    return new Imports(Rule.ALL_PAIRS).read("id,from,to,capacity,cost\n" + String.join("\n", rows));
  }

  /** Turns costs of links into costs of paths, and returns how many pairs are connected. */
  private static int floydWarshall(double[][] least) {
    int connected = 0;
    for (int via = 0; via < least.length; via++) {
      connected = 0;
      for (int from = 0; from < least.length; from++) {
        for (int to = 0; to < least.length; to++) {
          least[from][to] = Math.min(least[from][to], least[from][via] + least[via][to]);
          connected += from != to && Double.isFinite(least[from][to]) ? 1 : 0;
        }
      }
    }
    return connected;
  }

  @Test
  void hopsBreakTiesAmongPathsButLeaveTheRouteOfAStoredFile() {
    String links =
        "id,from,to,capacity,cost\nthin,S,T,1,3\na,S,A,9,1\nb,A,B,9,1\nc,B,T,9,1\ny,S,Y,9,1\nz,Y,T,9,2\n";
    assertThat(Imports.routes(new Imports().read(links, "from,to\nS,T\n")))
        .containsExactly("S->T: a b c");
    Network network = new Imports().paths(1).read(links, "from,to\nS,T\n");
    assertThat(LocalEngine.solve(network).sources().get(0).routes())
        .containsExactly(List.of("y", "z"));
  }
}
