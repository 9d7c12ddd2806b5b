package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A triangle, on which 8 go from A to B: 6 directly, and the rest through C, which has room for 4.
 */
class FailuresCommandTest {
  private static final String TRIANGLE =
      """
      {"links": [{"id": "=ab", "capacity": 6, "from": "A", "to": "B"},
                 {"id": "ba", "capacity": 6, "from": "B", "to": "A"},
                 {"id": "ac", "capacity": 4, "from": "A", "to": "C"},
                 {"id": "cb", "capacity": 4, "from": "C", "to": "B"}],
       "sources": [{"id": "s", "from": "A", "to": "B", "paths": 2, "demand": 8}]}
      """;

  @TempDir Path folder;

  private Weir run(String command, String network, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("n.json"), network);
    Weir run =
        Weir.run(
            Stream.concat(Stream.of(command, file.toString()), Stream.of(flags))
                .toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  @Test
  void printsJsonWorstFirst() throws IOException {
    JsonNode json =
        new ObjectMapper().readTree(run("failures", TRIANGLE, "--format", "json").out());

    assertThat(json.findValuesAsText("served")).containsExactly("1.0", "0.5", "0.75", "0.75");
    assertThat(json.at("/failures/0/links")).hasToString("[\"=ab\",\"ba\"]");
    assertThat(json.findValuesAsText("peak"))
        .containsExactly("0.8", "2.0", "1.3333333", "1.3333333");
    assertThat(json.at("/failures/0/losers")).hasToString("[\"s\"]");
    assertThat(json.findValuesAsText("starved")).containsOnly("0");
  }

  @Test
  void printsCsvThatRunsNoFormula() throws IOException {
    List<String> lines = run("failures", TRIANGLE, "--format", "csv").out().lines().toList();

    assertThat(lines.get(0))
        .isEqualTo("link,reverse,served,starved,short,shortfall,status,name,peak,losers,matrix");
    assertThat(lines.get(1)).startsWith("'=ab,ba,0.5,0,1,");
    assertThat(lines.get(2)).startsWith("ac,,0.75,0,1,");
  }

  /** Without east, only backup's 3 of 21 are served; without west, trading's 8 and mirror's 1. */
  @Test
  void printsATable() throws IOException {
    String out = Weir.run("failures", "jobs/line.json").out();

    assertThat(out.replaceAll(" +", " ").lines())
        .containsSubsequence(
            "(none) 90.48% - 2 0 120.0%",
            "east 14.29% -76.19 3 3 30.0% trading, video, mirror",
            "west 42.86% -47.62 2 2 45.0% video, backup");
  }

  @Test
  void aNetworkWithNoDemandGetsANote() throws IOException {
    Weir run = run("failures", TRIANGLE.replace("\"demand\": 8", "\"demand\": 0"));

    assertThat(run.err()).contains("no source has a demand");
    assertThat(run.out()).contains("100.00% of the demand served");
  }

  @Test
  void aWhatIfRoutesEndsAgain() throws IOException {
    Weir run =
        run("solve", TRIANGLE.replace("\"paths\": 2", "\"paths\": 1"), "--set", "link/=ab=0");

    assertThat(run.out().replaceAll(" +", " "))
        .contains("s 6 4 -2 SHORT", "moved to other routes: 1 source");
  }

  @Test
  void takesAChangeAndOneNamedFailure() throws IOException {
    String out =
        run(
                "failures",
                TRIANGLE,
                "--of",
                "nodes",
                "--only",
                "C",
                "--set",
                "demand/s=12",
                "--format",
                "csv")
            .out();

    assertThat(out.lines().skip(1))
        .singleElement()
        .asString()
        .contains(",,0.5,0,1,")
        .contains(",C,2.0,s,");
  }
}
