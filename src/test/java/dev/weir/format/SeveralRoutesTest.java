package dev.weir.format;

import static dev.weir.format.Imports.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.format.ImportOptions.Rule;
import dev.weir.format.result.ResultCsv;
import dev.weir.format.result.ResultTable;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralRoutesTest {
  private static final String TRIANGLE =
      "id,from,to,capacity,cost\nab,A,B,5,1\nbc,B,C,5,1\nac,A,C,5,7\n";
  private static final String SNDLIB =
      """
      NODES (
        A B C
      )
      LINKS (
        L1 ( A B ) 5 0 1 0 ( )
        L2 ( C B ) 5 0 1 0 ( )
        L3 ( A C ) 5 0 9 0 ( )
      )
      DEMANDS (
        listed ( A C ) 1 3 UNLIMITED
        open ( C A ) 1 3 UNLIMITED
      )
      ADMISSIBLE_PATHS (
        listed ( P1 ( L1 L2 ) P2 ( L3 ) )
      )
      """;

  @Test
  void everyFieldOfANetworkFileSurvives() throws IOException {
    Network network =
        new Network(
            Settings.DEFAULT.withSharing(Sharing.MAX_MIN),
            List.of(new Link("a", 1, "A", "B", 2.5), new Link("b", 2, "A", "B", 0)),
            List.of(
                Source.over("given", List.of(List.of("b"), List.of("a"))).withTtl(30),
                Source.between("found", "A", "B", 3).withWeight(0),
                Source.between("early", "A", "Z", 1)));
    StringWriter text = new StringWriter();
    WeirJsonWriter.write(network, text);
    Imports imports = new Imports().paths(9).scale(2);

    assertThat(imports.read(text.toString())).isEqualTo(network);
    assertThat(imports.notes).contains("net: no path joins the ends of 1 source");
    assertThat(
            new Imports(Rule.MERGE_PARALLEL)
                .routeBy("hops")
                .read(text.toString())
                .sources()
                .get(0)
                .routes())
        .containsExactly(List.of("a"));
  }

  @Test
  void aTableGivesRoutesPathsAndLeases() {
    Network network =
        new Imports()
            .read(
                TRIANGLE,
                "from,to,routes,paths,ttl\nA,C,ac | A>B>C,,9\n,,ab bc; ac,,\nA,C,,2,\nA,C,,,\n");

    assertThat(network.sources())
        .containsExactly(
            Source.over("A->C", List.of(List.of("ac"), List.of("ab", "bc"))).withTtl(9),
            Source.over("A->C#2", List.of(List.of("ab", "bc"), List.of("ac"))),
            Source.between("A->C#3", "A", "C", 2),
            Source.of("A->C#4", "ab", "bc"));
    assertThat(network.links()).extracting(Link::cost).containsExactly(1.0, 1.0, 7.0);
  }

  @Test
  void theFlagGivesEndsAndKeepsCostsWhichAreOtherwiseDropped() {
    String demands = "id,from,to,route\nfree,a,c,\nfixed,,,ab\n";
    Network network = new Imports(Rule.ALL_PAIRS).paths(4).read(TRIANGLE, demands);

    assertThat(network.sources())
        .containsExactly(
            Source.between("free", "A", "C", 4),
            Source.of("fixed", "ab"),
            Source.between("B->C", "B", "C", 4));
    assertThat(network.links().get(2).cost()).isEqualTo(7);
    assertThat(new Imports().read(TRIANGLE, demands).links()).allMatch(link -> link.cost() == 1);
    assertThat(new Imports().paths(2).refusal(TRIANGLE, "from,to\nC,A\n")).contains("no path");
    assertThatThrownBy(() -> ImportOptions.DEFAULT.withPaths(17)).hasMessageStartingWith("--paths");
  }

  @Test
  void admissiblePathsBecomeRoutes() {
    Imports once = new Imports().routeBy("routingCost");

    assertThat(new Imports().paths(4).read(SNDLIB).sources())
        .containsExactly(
            Source.over("listed", List.of(List.of("A->B", "B->C"), List.of("A->C"))).withDemand(3),
            Source.between("open", "C", "A", 4).withDemand(3));
    assertThat(Imports.routes(once.read(SNDLIB)))
        .containsExactly("listed: A->B B->C", "open: C->B B->A");
    assertThat(once.notes).singleElement().asString().contains("admissible", "--paths");
  }

  @Test
  void aBadRouteIsNamedWithItsFileLineAndSource() {
    assertThat(
            new Imports()
                .refusal(
                    json(
                        "{'links': [{'id': 'a', 'capacity': 1}],\n'sources': [{'id': 's', 'routes': [['a'], ['z']]}]}")))
        .isEqualTo("net:2: source \"s\": route 2 names unknown link \"z\"");
    assertThat(new Imports().refusal(TRIANGLE, "id,from,to,routes\ns,A,C,ac|ab\n"))
        .startsWith("demands:2: source \"s\": route 2 leads from \"A\" to \"B\"");
    assertThat(new Imports().refusal(TRIANGLE, "id,from,to,paths\ns,A,C,17\n"))
        .startsWith("demands:2: source \"s\": paths must be from 1 to 16");
    assertThat(new Imports().paths(2).refusal(SNDLIB.replace("P2 ( L3 )", "P2 ( L1 )")))
        .startsWith("net:10: source \"listed\": its admissible path 2 does not lead");
  }

  @Test
  void importPrintsTheRoutesThatItFinds(@TempDir Path folder) throws IOException {
    Path links = Files.writeString(folder.resolve("links"), TRIANGLE);

    assertThat(Weir.run("import", links.toString(), "--all-pairs", "--paths", "3").out())
        .contains(json("'id':'A->C','routes':[['ab','bc'],['ac']]"));
  }

  @Test
  void resultsShowSplitsAndWaterLevels() throws IOException {
    Result result =
        new Result(
            Status.OPTIMAL,
            Method.NEWTON,
            1,
            0,
            0,
            List.of(
                new Allocation(
                    "s",
                    5,
                    0,
                    SourceState.MET,
                    "a",
                    List.of(2.0, 3.0),
                    List.of(List.of("a", "b"), List.of("c"))),
                new Allocation("t", 1, 0, SourceState.MET, null)),
            List.of(new LinkStatus("a", 2, 2, 0, LinkStatus.SHARING, 2.5)));
    StringWriter csv = new StringWriter();
    StringWriter table = new StringWriter();
    ResultCsv.write(result, List.of(Source.of("s", "a").withDemand(4)), csv);
    ResultTable.print(result, null, new PrintWriter(table, true));

    assertThat(csv.toString().lines())
        .containsExactly(
            "id,rate,shortfall,state,bottleneck,routeRates,routes,waterLevel,demand",
            "s,5.0,0.0,MET,a,2.0|3.0,a b|c,2.5,4.0",
            "t,1.0,0.0,MET,,,,,");
    assertThat(table.toString().replaceAll(" +", " "))
        .contains("route 1 2 over a b", "route 2 3 over c", "water level", "sharing 2.5");
  }
}
