package dev.weir.format;

import static dev.weir.format.Imports.routes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --column}, and the errors that point to it. */
class ColumnChoiceTest {
  private static final String LINKS = "from,to,capacity\nA,B,9\n";

  private final Imports imports = new Imports();

  @Test
  void eachFileTakesTheChoicesThatItHas() {
    Network network =
        imports
            .columns(
                "from=Von",
                "to=nach",
                "capacity=Mbps",
                "cost=Km",
                "state=Zustand",
                "risk-groups=Trasse",
                "from=Quelle",
                "to=Ziel",
                "demand=Bandwidth",
                "priority=Klasse")
            .paths(1)
            .read(
                "Bestand\nVon;Nach;Mbps;speed;Km;Zustand;Trasse\nA;B;100;1;7;draining;t1\n",
                "Quelle,Ziel,Bandwidth (Gbit/s),Klasse\nA,B,2,3\n");
    assertThat(network.links())
        .containsExactly(new Link("A->B", 100, "A", "B", 7, LinkState.DRAINING, List.of("t1")));
    assertThat(network.sources())
        .containsExactly(Source.between("A->B", "A", "B", 1).withDemand(2000).withPriority(3));
    assertThat(network.settings().unit()).isEqualTo("Mbit/s");
  }

  @Test
  void choosesAmongColumnsThatWeirKnows() {
    Network network =
        imports
            .columns("from=to", "to=from", "capacity=Speed (B side)")
            .read("from,to,Speed (A side),Speed (B side)\nA,B,1,2\n");
    assertThat(network.links()).containsExactly(new Link("B->A", 2, "B", "A"));
  }

  @Test
  void namesAGraphsAttributeToo() {
    Network network =
        imports
            .columns("capacity=cir", "unit=u")
            .read("digraph { A -> B [cir=2, u=Gbps, capacity=1] }", "from,to\nA,B\n");
    assertThat(network.links().get(0).capacity()).isEqualTo(2);
    assertThat(network.settings().unit()).isEqualTo("Gbit/s");
    assertThat(routes(network)).containsExactly("A->B: A->B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Von,Nach,Mbit / A,B,1           | from,to / A,B           | "Von", "Nach", "Mbit", and --column from=HEADING
          from,Nach,capacity / A,B,1      | from,to / A,B           | "from", "Nach", "capacity", and --column to=HEADING
          from,to,CIR / A,B,1             | from,to / A,B           | "from", "to", "CIR", and --column capacity=HEADING
          from,to,bw,speed / A,B,1,2      | from,to / A,B           | "from", "to", "bw", "speed", and --column capacity=HEADING
          id,u,v,capacity / x,A,B,1       | from,to / A,B           | "id", "u", "v", "capacity", and --column from=HEADING
          from,to,capacity / A,B,1        | from,to,Mbit / A,B,1    | "from", "to", "Mbit", and --column demand=HEADING
          from,to,capacity / A,B,1        | March / u;v;w / A;B;1   | "u", "v", "w", and --column from=HEADING
          """)
  void anErrorListsTheHeadingsAndShowsTheFlag(String links, String demands, String message) {
    assertThat(
            imports.refusal(links.replace(" / ", "\n") + "\n", demands.replace(" / ", "\n") + "\n"))
        .contains(message);
  }

  @Test
  void refusesAChoiceThatNamesNothing() {
    assertThat(imports.columns("capacity=Sped").refusal(LINKS))
        .contains("\"Sped\"", "net has \"from\", \"to\", \"capacity\"");
    assertThat(imports.columns("size=capacity").refusal(LINKS))
        .contains("\"size\" is no field", "demand");
    assertThat(imports.columns("capacity").refusal(LINKS)).contains("must be FIELD=HEADING");
  }
}
