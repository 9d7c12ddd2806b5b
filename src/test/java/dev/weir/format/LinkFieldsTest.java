package dev.weir.format;

import static dev.weir.format.Imports.json;
import static dev.weir.format.Imports.routes;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weir.format.ImportOptions.Rule;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a file says about its links counts alike in every format that can say it. */
class LinkFieldsTest {
  private static final String X_TO_Z = "id,from,to\ns,X,Z\n";
  private static final String DIRECT = "s: X->Z";
  private static final String DETOUR = "s: X->Y Y->Z";

  /** Writes the one-way triangle XZ, XY, YZ, with columns given as "name=direct,first,second". */
  enum Form {
    CSV("from,to%s\n%s", ",%s", "%s,%s%s\n", ",%2$s"),
    GML(
        "graph [ directed 1 node [ id X ] node [ id Y ] node [ id Z ] %2$s ]",
        "", "edge [ source %s target %s %s ]\n", " %s \"%s\""),
    DOT("digraph {\n%2$s}", "", "%s -> %s [%s]\n", " %s=\"%s\""),
    GRAPHML(
        "<graphml><graph edgedefault='directed'><node id='X'/><node id='Y'/><node id='Z'/>%2$s</graph></graphml>",
        "", "<edge source='%s' target='%s'>%s</edge>", "<data key='%s'>%s</data>"),
    NODE_LINK(
        json(
            "{'directed': true, 'nodes': [{'id': 'X'}, {'id': 'Y'}, {'id': 'Z'}], 'links': [%2$s]}"),
        "",
        json("{'source': '%s', 'target': '%s'%s},"),
        json(", '%s': '%s'"));

    private final String file;
    private final String heading;
    private final String edge;
    private final String field;

    Form(String file, String heading, String edge, String field) {
      this.file = file;
      this.heading = heading;
      this.edge = edge;
      this.field = field;
    }

    String with(String... columns) {
      List<String[]> parts = Stream.of(columns).map(column -> column.split("[=,]", -1)).toList();
      StringBuilder edges = new StringBuilder();
      for (int i = 0; i < 3; i++) {
        int place = i + 1;
        edges.append(
            edge.formatted(
                "XXY".charAt(i),
                "ZYZ".charAt(i),
                parts.stream()
                    .map(part -> field.formatted(part[0], part[place]))
                    .collect(Collectors.joining())));
      }
      return file.formatted(
              parts.stream().map(part -> heading.formatted(part[0])).collect(Collectors.joining()),
              edges)
          .replace("},]", "}]");
    }
  }

  @ParameterizedTest
  @EnumSource
  void routesGoByTheCostUnderItsUsualNames(Form form) {
    for (String name : List.of("weight", "Cost", "metric", "IGP", "ospf_cost", "ISIS_Metric")) {
      Imports imports = new Imports();
      assertThat(routes(imports.read(form.with("bw=1,1,1", name + "=9,,2"), X_TO_Z)))
          .containsExactly(DETOUR);
      assertThat(imports.notes).singleElement().asString().contains(name, "1 for 1 link");
    }
    String both = form.with("bw=1,1,1", "cost=1,1,1", "ospf=9,1,1", "km=9,2,2");
    assertThat(routes(new Imports().read(both, X_TO_Z))).containsExactly(DETOUR);
    assertThat(routes(new Imports().routeBy("hops").read(both, X_TO_Z))).containsExactly(DIRECT);
    assertThat(new Imports().routeBy("KM").read(both).links())
        .extracting(Link::cost)
        .containsExactly(9.0, 2.0, 2.0);
    assertThat(new Imports().routeBy("delay").refusal(both)).contains("\"delay\"", "\"km\"");
  }

  @ParameterizedTest
  @EnumSource
  void aLinkThatIsDownIsTakenOnlyIfNoOtherPathExists(Form form) {
    for (String state :
        List.of(
            "status=Down,up,", "enabled=false,true,yes", "disabled=1,0,0", "ifOperStatus=2,1,1")) {
      assertThat(routes(new Imports().read(form.with("bw=auto,1,1", state), X_TO_Z)))
          .containsExactly(DETOUR);
    }
    assertThat(routes(new Imports().read(form.with("bw=0,1,1"), X_TO_Z))).containsExactly(DETOUR);
    Imports cut = new Imports();
    assertThat(routes(cut.read(form.with("bw=0,0,1", "state=up,up,flapping"), X_TO_Z)))
        .containsExactly(DIRECT);
    assertThat(String.join("\n", cut.notes))
        .contains("crosses a link that is down", "\"flapping\"");
  }

  @ParameterizedTest
  @EnumSource
  void ofEqualRoutesTheWidestIsTakenWithANote(Form form) {
    Imports imports = new Imports();
    assertThat(routes(imports.read(form.with("bw=1,4,4", "cost=2,1,1"), X_TO_Z)))
        .containsExactly(DETOUR);
    assertThat(routes(imports.read(form.with("bw=4,1,9", "cost=2,1,1"), X_TO_Z)))
        .containsExactly(DIRECT);
    assertThat(imports.notes).filteredOn(note -> note.contains("--paths")).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource
  void directionComesFromATypeOrTheFlag(Form form) {
    assertThat(new Imports().read(form.with("bw=1,1,1", "Type=Undirected,Directed,fibre")).links())
        .extracting(Link::id)
        .containsExactly("X->Z", "Z->X", "X->Y", "Y->Z");
    assertThat(new Imports(Rule.UNDIRECTED).read(form.with("bw=1,1,1")).links()).hasSize(6);
  }

  @ParameterizedTest
  @EnumSource
  void speedsComeFromValuesHeadingsAndLabels(Form form) {
    for (String column :
        List.of(
            "speed=10GE,2x5G,10000 Mbps",
            "port_speed_kbps=1e7,1e7,10G",
            "bandwidthGbps=10,10,10",
            "label=10GbE,core (10 Gbps),10GBASE-LR")) {
      Network network = new Imports().read(form.with(column));
      RateUnit unit = RateUnit.parse(requireNonNull(network.settings().unit()));
      assertThat(network.links())
          .extracting(link -> unit.convert(link.capacity(), RateUnit.BIT))
          .containsExactly(1e10, 1e10, 1e10);
    }
    Imports plain = new Imports().defaultCapacity("7");
    assertThat(plain.read(form.with("label=10G,,")).links()).allMatch(link -> link.capacity() == 7);
    assertThat(plain.notes).anyMatch(note -> note.contains("ignored the speeds"));
    assertThat(new Imports().refusal(form.with("pipe=1,1,1"))).contains("no capacity", "\"pipe\"");
  }

  @Test
  void onlyParallelLinksOfEqualCostMerge() {
    String links = "from,to,capacity,cost\nX,Z,2,1\nX,Z,50,9\nX,Z,3,1\n";
    Imports apart = new Imports();
    apart.read(links, X_TO_Z);

    assertThat(new Imports(Rule.MERGE_PARALLEL).read(links).links())
        .extracting(Link::capacity)
        .containsExactly(5.0, 50.0);
    assertThat(apart.notes)
        .anyMatch(note -> note.contains("--paths") && note.contains("--merge-parallel"));
  }

  @Test
  void aFileThatListsBothDirectionsIsNotDoubled() {
    String twins =
        "NODES (\nX Z\n)\nLINKS (\nL1 ( X Z ) 5 0 0 0 ( )\nL2 ( Z X ) 8 0 0 0 ( )\n%s)\nDEMANDS (\ns ( Z X ) 1 1 UNLIMITED\n)\nADMISSIBLE_PATHS (\ns ( P ( L1 ) )\n)\n";
    Network network = new Imports().read(twins.formatted(""));

    assertThat(network.links())
        .containsExactly(new Link("X->Z", 5, "X", "Z"), new Link("Z->X", 8, "Z", "X"));
    assertThat(routes(network)).containsExactly("s: Z->X");
    assertThat(new Imports().read(twins.formatted("L3 ( X Z ) 5 0 0 0 ( )\n")).links()).hasSize(6);
    assertThat(new Imports().read("graph { edge [bw=1] a--b--c--b--a }").links()).hasSize(4);
  }

  @Test
  void noFlagIsIgnoredInSilence() {
    Imports imports =
        new Imports(Rule.UNDIRECTED, Rule.MERGE_PARALLEL, Rule.SKIP_COMMENTS)
            .defaultCapacity("1")
            .scale(2)
            .paths(2)
            .decimalMark("comma")
            .unit("G");
    imports.read("graph { a--b [capacity_mbps=1] }");

    assertThat(imports.notes)
        .extracting(note -> note.replaceFirst("net: --(\\S+) has no effect.*", "$1"))
        .containsExactlyInAnyOrder(
            "undirected",
            "merge-parallel",
            "skip-comments",
            "default-capacity",
            "demand-scale",
            "paths",
            "decimal-mark",
            "unit");
  }

  @ParameterizedTest
  @EnumSource
  void aLinkKeepsItsCapacityInEveryStateAndHasRiskGroups(Form form) {
    Network network =
        new Imports()
            .read(form.with("bw=5,6,7", "state=down,Draining,up", "SRLG=,north duct;12,12"));

    assertThat(network.links())
        .extracting(Link::capacity, Link::state, Link::riskGroups)
        .containsExactly(
            tuple(5.0, LinkState.DOWN, List.of()),
            tuple(6.0, LinkState.DRAINING, List.of("north duct", "12")),
            tuple(7.0, LinkState.UP, List.of("12")));
  }

  @ParameterizedTest
  @EnumSource
  void aSourceThatIsRoutedOnceAvoidsADrainingLink(Form form) {
    Network network = new Imports().read(form.with("bw=9,1,1", "state=draining,up,up"), X_TO_Z);

    assertThat(network.sources().get(0).route()).hasSize(2);
  }

  @Test
  void stretchAndDisjointGoWithTheEndsWhoeverGivesThePaths() {
    String links = "from,to,capacity\nX,Z,1\n";
    Ends expected = new Ends("X", "Z", 3, 1.5, true);
    String table = "from,to,demand,max stretch,disjoint\nX,Z,1,1.5,yes\n";
    String file =
        json(
            "{'sources': [{'id': 's', 'from': 'X', 'to': 'Z', 'maxStretch': 1.5, 'disjoint': true}]}");

    for (String demands : List.of(table, file)) {
      assertThat(new Imports().paths(3).read(links, demands).sources().get(0).ends())
          .isEqualTo(expected);
      assertThat(new Imports().read(links, demands).sources().get(0).route()).hasSize(1);
    }
  }
}
