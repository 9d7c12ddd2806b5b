package dev.weir.format;

import static dev.weir.format.Imports.json;
import static dev.weir.format.Imports.routes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.format.ImportOptions.Rule;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is particular to SNDlib, GraphML, GML, REPETITA and node-link files. */
class GraphFormatsTest {
  private static final String ZOO =
      """
      graph [
        node [ id 0 label "Hub" ]
        node [ id 1 label "Hub" ]
        node [ id 2 label "Edge" ]
        edge [ source 0 target 1 LinkSpeedRaw 1000000000.0 ]
        edge [ source 1 target 0 LinkSpeedRaw 2.5E9 ]
        edge [ source 2 target 2 ]
        edge [ source 1 target 2 LinkLabel "dark [fibre] # 1" ]
      ]
      """;
  private static final String TRIANGLE =
      """
      NODES (
        A B C
      )
      LINKS (
        AB ( A B ) 1 0 0 0 ( )
        CB ( C B ) 1 0 0 0 ( )
        AC ( A C ) 1 0 0 0 ( )
      )
      DEMANDS (
        D ( A C ) 1 5 UNLIMITED
      )
      """;

  @Test
  void neverGuessesACapacity() {
    assertThat(new Imports().refusal(ZOO))
        .isEqualTo(
            "net:8: 2 links have no capacity, the first on this line (ignored: \"LinkLabel\"); give one with --default-capacity; the headings are \"source\", \"target\", \"LinkSpeedRaw\", \"LinkLabel\", and --column capacity=HEADING names the one to read");
    assertThat(new Imports().refusal(Sample.SNDLIB_NATIVE.text.replace(") 10.00", ") 0.00")))
        .startsWith("net:12: 2 links have no capacity");
  }

  @Test
  void keepsParallelEdgesAndRepeatedLabelsApart() {
    Imports imports = new Imports().defaultCapacity("10M");
    Network network = imports.read(ZOO);

    assertThat(network.links())
        .containsExactly(
            new Link("Hub#0->Hub#1", 1e9, "Hub#0", "Hub#1"),
            new Link("Hub#1->Hub#0", 1e9, "Hub#1", "Hub#0"),
            new Link("Hub#1->Hub#0#2", 2.5e9, "Hub#1", "Hub#0"),
            new Link("Hub#0->Hub#1#2", 2.5e9, "Hub#0", "Hub#1"),
            new Link("Hub#1->Edge", 1e7, "Hub#1", "Edge"),
            new Link("Edge->Hub#1", 1e7, "Edge", "Hub#1"));
    assertThat(network.sources()).isEmpty();
    assertThat(imports.notes)
        .containsExactly(
            "net: gave 2 links the default capacity, 10 Mbit/s", "net: dropped 1 self-loop");
  }

  @Test
  void addsUpParallelEdgesOnRequest() {
    assertThat(new Imports(Rule.MERGE_PARALLEL).defaultCapacity("10M").read(ZOO).links())
        .extracting(Link::capacity)
        .containsExactly(3.5e9, 3.5e9, 1e7, 1e7);
  }

  @Test
  void demandsNameANodeByLabelOrKeyButNotByARepeatedLabel() {
    Imports imports = new Imports().defaultCapacity("10M");

    assertThat(routes(imports.read(ZOO, "id,from,to\ns,Hub#1,Edge\nt,2,1\n")))
        .containsExactly("s: Hub#1->Edge", "t: Edge->Hub#1");
    assertThat(imports.refusal(ZOO, "from,to\nHub,Edge\n"))
        .startsWith("demands:2: several nodes are labelled \"Hub\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph [ directed 1 node [ id 1 label 'A' ] node [ id 2 label 'B' ] edge [ source 1 target 2 bandwidth 3 ] ]",
        "<graphml><graph edgedefault='directed'><node id='A'/><node id='B'/><edge source='A' target='B'><data key='capacity'>3</data></edge></graph></graphml>",
        "<graphml><graph edgedefault='undirected'><node id='A'/><node id='B'/><edge directed='true' source='A' target='B' capacity='3'/></graph></graphml>",
        "{'directed': true, 'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B', 'capacity': 3}]}",
        "{'edges': [{'source': 0, 'target': 1, 'capacity': 3}], 'nodes': [{'name': 'A'}, {'name': 'B'}], 'directed': true}"
      })
  void aDirectedEdgeIsOneLink(String text) {
    assertThat(new Imports().read(json(text)).links())
        .containsExactly(new Link("A->B", 3, "A", "B"));
  }

  @Test
  void refusesAnEdgeToAnUnknownNodeOnItsLine() {
    assertThat(new Imports().refusal(Sample.GML.text.replace("target 2", "target 9")))
        .isEqualTo("net:7: the edge names unknown node \"9\"");
    assertThat(new Imports().refusal(Sample.GRAPHML.text.replace("target=\"2\"", "target=\"9\"")))
        .isEqualTo("net:12: the edge names unknown node \"9\"");
    assertThat(new Imports().refusal(Sample.REPETITA.text.replace("edge_3 2", "edge_3 9")))
        .isEqualTo("net:12: the edge names unknown node \"9\"");
  }

  @Test
  void takesTheFirstAdmissiblePathOverAShorterOne() {
    String xml =
        Sample.SNDLIB_XML
            .text
            .replace(
                "</links>",
                "<link id='L3'><source>Köln</source><target>Trier</target></link></links>")
            .replace(
                "</demand>",
                "<admissiblePaths><admissiblePath id='P'><linkId>L1</linkId><linkId>L2</linkId></admissiblePath>"
                    + "<admissiblePath id='Q'><linkId>L3</linkId></admissiblePath></admissiblePaths></demand>");

    assertThat(routes(new Imports().read(TRIANGLE))).containsExactly("D: A->C");
    assertThat(
            routes(
                new Imports().read(TRIANGLE + "ADMISSIBLE_PATHS ( D ( P ( AB CB ) Q ( AC ) ) )")))
        .containsExactly("D: A->B B->C");
    assertThat(routes(new Imports().defaultCapacity("1").read(xml)))
        .containsExactly("D1: Köln->Bonn Bonn->Trier");
    assertThat(new Imports().refusal(TRIANGLE + "ADMISSIBLE_PATHS ( D ( P ( AB ) ) )"))
        .isEqualTo(
            "net:10: source \"D\": its first admissible path does not lead from \"A\" to \"C\"");
  }

  @Test
  void repetitaRoutesByWeight() {
    String graph = Sample.REPETITA.text.replace("EDGES 4", "EDGES 5") + "direct 0 2 WEIGHT 99 1\n";

    assertThat(routes(new Imports().read(graph.replace("WEIGHT", "3"), Sample.REPETITA.demands)))
        .containsExactly("demand_0: edge_0 edge_2");
    assertThat(routes(new Imports().read(graph.replace("WEIGHT", "1"), Sample.REPETITA.demands)))
        .containsExactly("demand_0: direct");
  }

  @Test
  void repetitaHoldsItsCounts() {
    assertThat(
            new Imports().refusal(Sample.REPETITA.text, "DEMANDS 2\nlabel src dest bw\nd 0 2 4\n"))
        .isEqualTo("demands:3: the file is cut short: it ends before row 2 of the 2 in DEMANDS");
    assertThat(new Imports().refusal(Sample.REPETITA.text.replace("EDGES 4", "EDGES 3")))
        .startsWith("net:12: more rows follow");
  }

  @Test
  void longLabelsStillGiveUniqueIds() {
    String stem = "x".repeat(250);
    Network network =
        new Imports(Rule.ALL_PAIRS, Rule.UNDIRECTED)
            .read("from,to,capacity\n" + stem + "1," + stem + "2,1\n");

    assertThat(network.links()).extracting(Link::id).hasSize(2).doesNotHaveDuplicates();
    assertThat(network.sources()).extracting(Source::id).hasSize(2).doesNotHaveDuplicates();
  }
}
