package dev.weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.format.WeirJsonStream;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int weir(String... args) {
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --paths 3                          | [["sa","at"],["sa","ab","bt"],["st"]] | freezes the routes of 1 source
          --paths 3 --max-stretch 1.5        | [["sa","at"],["sa","ab","bt"]]        | --keep-ends
          --paths 3 --disjoint               | [["sa","at"],["st"]]                  | freezes
          --paths 3 --disjoint --keep-ends   | "paths":3,"disjoint":true             | sources: 1
          --disjoint                         | "route":["sa","at"]                   | --disjoint has no effect
          """)
  void flagsChooseTheRoutesThatAreFound(String flags, String printed, String note)
      throws IOException {
    String links =
        file(
            "links",
            "id,from,to,capacity,cost\nsa,s,a,1,1\nat,a,t,1,1\nab,a,b,1,1\nbt,b,t,1,1\nst,s,t,1,9\n");
    String demands = file("demands", "from,to,demand\ns,t,1\n");
    assertThat(weir(("import " + links + " --demands " + demands + " " + flags).split(" ")))
        .isZero();
    assertThat(out.toString().replace(" ", "")).contains(printed);
    assertThat(err.toString()).contains(note);
  }

  @Test
  void printsANetworkFileAndItsNotesApart() throws IOException {
    String links = file("links", "from,to,capacity\nA,B,1G\nB,A,\nC,C,1G\n");
    String demands = file("demands", "from,to,demand\nA,B,100M\nA,C,1M\n");

    int status =
        weir(
            "import",
            links,
            "--demands",
            demands,
            "--default-capacity",
            "2G",
            "--demand-scale",
            "3",
            "--undirected",
            "--merge-parallel",
            "--skip-unroutable",
            "--all-pairs");

    assertThat(status).isZero();
    Network network =
        WeirJsonStream.read(new ByteArrayInputStream(out.toString().getBytes(UTF_8)), "out");
    assertThat(network.links())
        .containsExactly(new Link("A->B", 3e9, "A", "B"), new Link("B->A", 3e9, "B", "A"));
    assertThat(network.sources())
        .containsExactly(Source.of("A->B", "A->B").withDemand(3e8), Source.of("B->A", "B->A"));
    assertThat(err.toString())
        .contains(
            "dropped 1 self-loop",
            "skipped 1 demand",
            "links: 2; sources: 2; total demand: 300 Mbit/s");
  }

  @Test
  void solveTakesTheSameFilesAndPrintsUnits() throws IOException {
    String links = file("links", "from;to;capacity\nA;B;1,5 Gbit/s\n");
    String demands = file("demands", "id,from,to,demand\nbig,A,B,2G\nsmall,A,B,1000 Mbps\n");

    assertThat(weir("solve", links, "--demands", demands)).isZero();
    // Relative shortfall halves both demands.
    assertThat(out.toString())
        .containsPattern("big +1 Gbit/s +1 Gbit/s")
        .containsPattern("small +500 Mbit/s +500 Mbit/s");
  }

  @Test
  void badInputGivesOneMessageAndNoOutput() throws IOException {
    String cut = file("cut.gml", "graph [\n node [ id 0 ]\n node [");

    assertThat(weir("import", cut)).isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString().lines())
        .singleElement()
        .asString()
        .startsWith("weir: " + cut + ":3: the file is cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "--demand-scale, -1",
    "--demand-scale, NaN",
    "--default-capacity, fast",
    "--default-capacity, -1",
    "--default-capacity, 1e31",
    "--unit, pps",
    "--decimal-mark, dot"
  })
  void aBadFlagIsNamed(String flag, String value) throws IOException {
    assertThat(weir("import", file("links", "id,capacity\na,1\n"), flag + "=" + value))
        .isEqualTo(2);
    assertThat(err.toString().lines())
        .singleElement()
        .asString()
        .startsWith("weir: " + flag + " must");
  }

  @Test
  void aMissingFileOrAFolderIsBadInput() {
    assertThat(weir("import", folder.resolve("absent").toString())).isEqualTo(2);
    assertThat(weir("import", folder.toString())).isEqualTo(2);
    assertThat(err.toString()).contains("absent: no such file", "is a folder");
  }
}
