package dev.weir.format;

import static dev.weir.format.Imports.json;
import static dev.weir.format.Imports.routes;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.format.ImportOptions.Rule;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names and shapes that files have in the wild. */
class ShapesTest {
  private static final String PAIR = "from,to,capacity\nY,X,5\nX,Y,5\n";

  private static List<String> links(Network network) {
    return network.links().stream().map(link -> link.id() + " " + (long) link.capacity()).toList();
  }

  @Test
  void readsDot() {
    String dot =
        """
        /* A lab. */ strict digraph "lab 1" {
          rankdir=LR; edge [capacity=1]
          r1 [label="Zürich\\n10.0.0.1", pos="3,4!"]; 東京; c [label=<<b>c</b>>]
          node [label=late]
          r1:eth0 -> {東京 {c}} // both are known by now
          subgraph cluster { edge [capacity=2]; c -> 東京 [dir=both] }
          r1 -> c [capacity=7]
        }
        """;
    Network network = new Imports().read(dot);

    assertThat(links(network)).containsExactly("Zürich->東京 1", "Zürich->c 7", "c->東京 2", "東京->c 2");
    assertThat(network.nodes()).containsExactly(new Node("Zürich", 3, 4));
    assertThat(new Imports().refusal(dot.replace("=7", "=fast")))
        .startsWith("net:5: capacity must");
    assertThat(new Imports().refusal(dot.replace("=7", "=="))).startsWith("net:7: not valid DOT");
    for (String broken : List.of("a [label=x-]", "a -> {b[c}", "a=-> c [bw=1]", "a [label=]")) {
      assertThat(new Imports().refusal("digraph {\nx -> y\n" + broken + "\n}"))
          .matches("net:[23]: not valid DOT.*");
    }
    assertThat(new Imports().refusal("graph " + "{".repeat(9999))).contains("limit of 64");
    for (int end = dot.indexOf('{') + 1; end < dot.length() - 1; end++) {
      assertThat(new Imports().refusal(dot.substring(0, end))).contains("cut short");
    }
  }

  @Test
  void readsTheLabelsOfYed() {
    String node =
        "<node id='n%d'><data key='d'><y:GenericNode><y:Geometry x='1' y='2'/><y:NodeLabel hasText='false'/><y:NodeLabel x='9'>%s<y:LabelModel/></y:NodeLabel></y:GenericNode></data></node>";
    Network network =
        new Imports()
            .read(
                "<graphml xmlns:y='urn:y'><graph edgedefault='directed'>"
                    + node.formatted(0, "Core\n1")
                    + node.formatted(1, "Edge")
                    + "<edge source='n0' target='n1'><data key='e'><y:PolyLineEdge><y:EdgeLabel>2 Mbps</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>");

    assertThat(links(network)).containsExactly("Core 1->Edge 2000000");
    assertThat(network.nodes()).contains(new Node("Edge", 1, -2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{} | {'id': 'P'}, {'id': 'Q'}     | 1   | 0   | Q->P 5",
        "{} | {'id': 1}, {'id': 0}         | 1   | 0   | 1->0 5",
        "{} | {'id': 1}, {'id': 0}         | 1.0 | 0.0 | 1->0 5",
        "[] | {'id': 1}, {'id': 0}         | 1   | 0   | 0->1 5",
        "{} | {'name': 'P'}, {'name': 'Q'} | 'Q' | 'P' | Q->P 5"
      })
  void linksNameNodesByIdPositionOrName(
      String graph, String nodes, String from, String to, String link) {
    String text =
        "{'directed': true, 'graph': %s, 'nodes': [%s], 'links': [{'source': %s, 'target': %s, 'bw': 5}]}";
    assertThat(links(new Imports().read(json(text.formatted(graph, nodes, from, to)))))
        .containsExactly(link);
  }

  @Test
  void namesThatDifferInCaseAreBlamedForAMissingPath() {
    for (String text :
        List.of("from,to,bw\nX,hub,1\nHUB,Z,1\n", "graph { edge [bw=1] X--hub; HUB--Z }")) {
      assertThat(new Imports().refusal(text, "from,to\nX,Z\n"))
          .contains("\"hub\" and \"HUB\"")
          .doesNotContain("one-way");
    }
    assertThat(new Imports().refusal("graph [ node [ id X ] edge [ source X target x bw 1 ] ]"))
        .contains("there is \"X\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 1.5\n2 0\n",
        "# by hand\n0,1.5\r\n2,0",
        "0;1,5\n2;0\n",
        "0\t1,5\n2\t0\n",
        "[[0, 1.5],\n [2, 0]]\n",
        "0 1.5 2 0\n0 7 7 0\n"
      })
  void aMatrixWithoutNamesFollowsTheTopology(String matrix) {
    Imports imports = new Imports();

    assertThat(imports.read(PAIR, matrix).sources())
        .containsExactly(
            Source.of("Y->X", "Y->X").withDemand(1.5), Source.of("X->Y", "X->Y").withDemand(2));
    assertThat(imports.notes).anyMatch(note -> note.contains("in the topology's order"));
    assertThat(routes(new Imports().read(PAIR.replace("Y", "10").replace("X", "9"), matrix)))
        .first()
        .isEqualTo("9->10: 9->10");
  }

  @Test
  void aMatrixOfTheWrongSizeIsRefused() {
    assertThat(new Imports().refusal(PAIR, "0 1 2\n3 0 4\n5 6 0\n"))
        .contains("3 numbers", "2 nodes");
    assertThat(new Imports().refusal(PAIR, "0 1\n")).contains("1 row for 2 nodes");
  }

  @Test
  void aSeriesHasAMatrixOnEachLine(@TempDir Path folder) throws IOException {
    Path lines = Files.writeString(folder.resolve("tm"), "0 1 0 0\n0 2 0 0\n0 3 0 0\n");
    List<Double> demands = new ArrayList<>();
    try (TrafficSeries series =
        TrafficSeries.open(
            Files.writeString(folder.resolve("net"), PAIR),
            List.of(lines, lines),
            ImportOptions.DEFAULT,
            note -> {})) {
      for (int done = 0; done < series.size(); done++) {
        demands.add(requireNonNull(series.next()).sources().get(0).demand());
      }
      assertThat(series.next()).isNull();
    }
    assertThat(demands).containsExactly(1.0, 2.0, 3.0, 1.0, 2.0, 3.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s# the end",
        "%s# by Ann, Bo, Cy, Di\n// bye\n",
        "%s# by Ann, Bo, Cy\n",
        "# %s",
        "```csv\n%s```\n",
        "%s```",
        "Here it is:\n```csv\n%s```\nSay if you need more.",
        "from,to,capacity\n,,-\nY,X,5\nX,Y,5\n",
        "| from | to | capacity |\n|---|:---|---|\n| Y | X | 5 |\n| X | Y | 5 |\n"
      })
  void commentsAndFencesAreNoRows(String form) {
    assertThat(links(new Imports().read(form.replace("%s", PAIR))))
        .containsExactly("Y->X 5", "X->Y 5");
  }

  @ParameterizedTest
  @EnumSource
  void anyFormatMayStandInAFence(Sample sample) {
    assertThat(new Imports().read("```text\n" + sample.text + "\n```\n").links())
        .isEqualTo(new Imports().read(sample.text).links());
  }

  @Test
  void aValidRowWithACommentMarkCountsUnlessSkipped() {
    Imports imports = new Imports();

    assertThat(imports.read(PAIR + "#X,Y,9\n").links()).hasSize(3);
    assertThat(imports.notes).singleElement().asString().contains("line 4", "--skip-comments");
    assertThat(new Imports(Rule.SKIP_COMMENTS).read(PAIR + "#X,Y,9\n").links()).hasSize(2);
    assertThat(imports.read(PAIR, ",X,Y\n# busy hour\nX,,1\nY,2,\n# end\n").sources()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Node A,Node B", "A-End,Z-End", "node1,node2", "src_node,dst_node"})
  void theEndsOfALinkGoByTheNamesOfInventories(String ends) {
    assertThat(links(new Imports().read(PAIR.replace("from,to", ends))))
        .containsExactly("Y->X 5", "X->Y 5");
  }

  @Test
  void saysWhatKeepsAFileFromItsFormat() {
    assertThat(new Imports().refusal("to,capacity\nX,5\n"))
        .startsWith("net:1: the header has no column \"from\"");
    assertThat(new Imports().refusal(PAIR, ",X,Y\nEx,,1\nY,2,\n"))
        .isEqualTo(
            "demands:2: the matrix is not square: row \"Ex\" is repeated, or is no node and has no column");
    assertThat(new Imports().refusal("// saved today\n{\"links\": []}"))
        .isEqualTo("net:1: not valid JSON: it may have no comments");
  }

  @Test
  void saysWhatAFileIsNot() {
    Imports imports = new Imports();
    imports.read(PAIR, "from,to,demand\n");

    assertThat(imports.notes).containsExactly("demands: the file has no rows of demands");
    for (String text :
        List.of(
            "<NUMBER OF ZONES> 2\n",
            "<END OF METADATA>\n\t4\t5\t9\t;\n\t5\t6\t9\t;\n",
            "here,there,is\nP,Q,up\nQ,R,up\n",
            "<gexf/>",
            "{\"elements\": []}",
            "1 2 3\n")) {
      assertThat(imports.refusal(text)).contains("not a format that Weir reads");
    }
    assertThat(imports.refusal("title\n".repeat(50) + PAIR))
        .isEqualTo("net:51: the header has 50 rows above it, past the limit of 49");
  }

  @Test
  void numbersMayStandInQuotes() {
    String text =
        json(
            "{'alpha': <2>, 'links': [{'id': 'a', 'capacity': <4e1>, 'cost': <3>}], 'sources': [{'id': 's', 'route': ['a'], 'demand': <0.5>, 'priority': <1>}]}");

    assertThat(new Imports().read(text.replaceAll("[<>]", "\"")))
        .isEqualTo(new Imports().read(text.replaceAll("[<>]", "")));
  }
}
