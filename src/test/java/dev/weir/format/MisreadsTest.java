package dev.weir.format;

import static dev.weir.format.Imports.json;
import static dev.weir.format.Imports.routes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.format.units.RateUnit;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose first reading is the wrong one. In a table of cases, / ends a line. */
class MisreadsTest {
  private static final String RING = "id,from,to,capacity\n1,1,2,9\n2,2,3,9\n3,3,1,9\n4,3,4,9\n";
  private static final String LABELS_FROM_ONE =
      """
      graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ]
      edge [ source 0 target 1 capacity 1 ] edge [ source 1 target 2 capacity 1 ] ]
      """;

  private final Imports imports = new Imports();

  private static String lines(String text) {
    return text.replace(" / ", "\n") + "\n";
  }

  private static List<Double> megabits(Network network) {
    RateUnit unit = RateUnit.parse(String.valueOf(network.settings().unit()));
    return network.links().stream()
        .map(link -> unit.convert(link.capacity(), RateUnit.MEGABIT))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from,to,capacity,unit / A,B,1,Gbps / B,C,100,Mbps
          from,to,Speed,Speed Units / A,B,1000,Mbit/s / B,C,100,Mbit/s
          from,to,bw,bw_unit / A,B,1,G / B,C,100M,
          from,to,capacity (Mbps),unit / A,B,1000,Sales / B,C,100,Lab
          from,to,capacity (Mbps),length,unit / A,B,1000,3,m / B,C,100,4,m
          digraph { A -> B [capacity=1, units=Gbps]; B -> C [capacity=12.5, units="MB/sec"] }
          from,to,capacity_bytes_per_sec / A,B,1.25e8 / B,C,1.25e7
          from,to,Bandwidth (kbit per second) / A,B,1e6 / B,C,1e5
          from,to,ifHighSpeed,ifSpeed / A,B,1000,1000000000 / B,C,100,100000000
          from,to,ifSpeed,ifHighSpeed / A,B,4294967295,1000 / B,C,100000000,100
          from,to,type / A,B,1G / B,C,4G LTE 100 Mbps
          Side A,Side B,Port speed (Mbps) / A,B,1000 / B,C,100
          src_name,dst_name,src_id,dst_id,capacity / A,B,1,2,1G / B,C,2,3,100M
          """)
  void readsEachCapacityInItsUnit(String file) {
    Network network = imports.read(lines(file));
    assertThat(megabits(network)).containsExactly(1000.0, 100.0);
    assertThat(network.links()).extracting(Link::id).containsExactly("A->B", "B->C");
  }

  @Test
  void demandsHaveAUnitColumnToo() {
    Network network =
        imports.read(
            "from,to,capacity (Mbps)\nA,B,9\n",
            "id,from,to,demand,unit\na,A,B,2,Gbps\nb,A,B,500,kbps\n");
    assertThat(network.sources()).extracting(Source::demand).containsExactly(2000.0, 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from,to,capacity,unit / A,B,1,Gbps / B,C,100,          | plain numbers (100) are mixed
          from,to,capacity,unit / A,B,1,GB                       | unknown unit "GB"
          from,to,capacity (Mbps),unit / A,B,1,Gbps              | the row's unit is Gbit/s, but the heading's is Mbit/s
          from,to,ifSpeed / A,B,4294967295                       | add ifHighSpeed
          from,to,type / A,B,5G                                  | no capacity
          from,to,media / A,B,LTE 4.5G                           | no capacity
          from,to,capacity,cost / A,B,1,25ms / B,C,1,3           | cost has both "25ms" and "3"
          from,to,capacity,cost / A,B,1,2M                       | cost must be a number
          """)
  void refusesWhatIsInDoubt(String file, String message) {
    assertThat(imports.refusal(lines(file))).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"1,9", "4,9", "2,0", "3,0", "5,0", "6,0", "7.0,0", "lowerLayerDown(7),0", "NA,9"})
  void knowsAllOfSnmpsStates(String state, double capacity) {
    assertThat(
            imports
                .read("from,to,capacity,ifOperStatus\nA,B,9," + state + "\n")
                .links()
                .get(0)
                .capacity())
        .isEqualTo(capacity);
  }

  @Test
  void delaysInSeveralUnitsAreCompared() {
    Network network =
        imports
            .routeBy("delay")
            .read("from,to,capacity,delay\nA,B,1,0.1 s\nB,C,1,900us\nC,D,1,2.5ms\nD,E,1,0\n");
    assertThat(network.links()).extracting(Link::cost).containsExactly(100.0, 0.9, 2.5, 0.0);
  }

  @Test
  void aHugeCostLeavesTheOthersApart() {
    String links = "from,to,capacity,cost\nA,C,10,1.5\nA,B,40,1\nB,C,40,0.51\nC,D,1,1e20\n";
    assertThat(routes(imports.read(links, "from,to\nA,C\nA,D\n")))
        .containsExactly("A->C: A->C", "A->D: A->C C->D");
  }

  @Test
  void gapsAreEmptyButANodeMayBeCalledNa() {
    Network network =
        imports
            .defaultCapacity("7")
            .read(
                "from,to,capacity,cost,srlg\nNA,EU,nan,NA,NA\n",
                "id,from,to,route,demand,priority,maxRate\na,NA,EU,NA,<NA>,N/A,null\n");
    assertThat(network.links()).containsExactly(new Link("NA->EU", 7, "NA", "EU"));
    assertThat(network.sources()).containsExactly(Source.of("a", "NA->EU"));
    assertThat(imports.notes)
        .anyMatch(note -> note.contains("took 3 values such as \"<NA>\" as empty"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,path / a,3 4                   | a: 4
          id,path / a,1>2>3                 | a: 1 2
          id,from,to,path / a,1,3,1 2 3     | a: 1 2
          id,from,to,path / a,1,1,1 2 3     | a: 1 2 3
          id,path / a,1 2 / b,3 4           | a: 1
          id,path / a,1 2 / b,2 4           | a: 1 2
          """)
  void aNumberedRouteListsWhatJoinsUp(String demands, String route) {
    assertThat(routes(imports.read(RING, lines(demands)))).startsWith(route);
  }

  @Test
  void aRouteThatMayListEitherIsRefused() {
    assertThat(imports.refusal(RING, "id,path\na,1 2\n"))
        .contains("demands:2", "may list links or nodes");
  }

  @Test
  void aFileGoesByKeysOrByLabelsButNotByBoth() {
    assertThat(routes(imports.read(LABELS_FROM_ONE, "id,from,to\na,0,1\nb,1.0,2\n")))
        .containsExactly("a: 1->2", "b: 2->3");
    assertThat(routes(imports.read(LABELS_FROM_ONE, "id,from,to\na,1,2\nb,2,3\n")))
        .containsExactly("a: 1->2", "b: 2->3");
    assertThat(routes(imports.read(LABELS_FROM_ONE, "id,path\na,0 1 2\n")))
        .containsExactly("a: 1->2 2->3");
    assertThat(imports.refusal(LABELS_FROM_ONE, "from,to\n0,1\n1,3\n"))
        .contains("label of one node and the key of another");
  }

  @Test
  void wholeNumbersNameOneNodeWithOrWithoutAPoint() {
    assertThat(
            routes(imports.read("from,to,capacity\n1,2.0,5\n2,3.0,5\n", "id,from,to\na,1.0,3\n")))
        .containsExactly("a: 1->2 2->3");
  }

  @Test
  void twinsAreOneLinkEachEvenBesideAOneWayEdge() {
    String twins = "from,to,capacity,oneway\nA,B,4,no\nB,A,4,no\nB,C,4,no\nC,B,4,no\n";
    assertThat(imports.read(twins + "C,D,5,yes\n").links()).hasSize(5);
    assertThat(imports.read(twins + "C,D,5,no\n").links()).hasSize(10);
    assertThat(imports.notes)
        .anyMatch(note -> note.contains("4 two-way links of 5 are also listed the other way"));
  }

  @Test
  void aDotNodeGoesByItsLabelThenItsName() {
    assertThat(
            imports
                .read("digraph { 0 [name=A]; 1 [name=x, label=B]; 0 -> 1 [capacity=1] }")
                .links())
        .extracting(Link::id)
        .containsExactly("A->B");
  }

  @Test
  void snmpsPairAlsoWorksInAGraph() {
    String graph =
        json(
            "{'directed':true,'nodes':[{'id':'A'},{'id':'B'}],'edges':[{'source':'A','target':'B','ifSpeed':4294967295,'ifHighSpeed':40000}]}");
    assertThat(megabits(imports.read(graph))).containsExactly(40_000.0);
  }
}
