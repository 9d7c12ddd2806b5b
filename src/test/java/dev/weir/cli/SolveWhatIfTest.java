package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the line, video and backup divide west 3 to 1, and mirror takes what east has left. */
class SolveWhatIfTest {
  private static final String LINE = "jobs/line.json";

  @TempDir Path folder;

  @Test
  void printsWhoWinsAndWhoLoses() throws IOException {
    Weir run = Weir.run("solve", LINE, "--set", "link/west=8");

    assertThat(run.out().replaceAll(" +", " ").lines())
        .containsSubsequence(
            "capacity of west: from 10 to 8",
            "wins was now change state bottleneck",
            "mirror 4.5 6 +1.5 MET east",
            "loses was now change state bottleneck",
            "video 7.5 6 -1.5 SHORT west",
            "backup 2.5 2 -0.5 SHORT west",
            "sources: 1 up, 2 down, 1 unchanged",
            "total shortfall: from 2 to 4");
    assertThat(run.status()).isZero();
    assertThat(Files.readString(Path.of("docs/how-to/explain.md"))).contains(run.out());
  }

  @Test
  void setsSeveralLinks() {
    Weir run = Weir.run("solve", LINE, "--set", "link/west=0", "--set", "link/east=3e1");

    assertThat(run.out().replaceAll(" +", " "))
        .contains("video 7.5 0 -7.5 SHORT to STARVED west", "trading 8 15 +7 MET east");
  }

  @ParameterizedTest
  @CsvSource({
    "link/south=+10G, capacity of south: from 6 to 16 Gbit/s",
    "link/south=-1500M, capacity of south: from 6 to 4.5 Gbit/s",
    "link/south=-20%, capacity of south: from 6 to 4.8 Gbit/s",
    "link/south=-100%, capacity of south: from 6 to 0 Gbit/s",
    "link/south=50%, capacity of south: from 6 to 3 Gbit/s",
    "demand/video=+25%, video 8 Gbit/s 10 Gbit/s +2 Gbit/s",
    "demand/video=3, direct 80% 30% 8 Gbit/s 3 Gbit/s",
    "state/direct=down, backup 6 Gbit/s 2 Gbit/s -4 Gbit/s",
    "state/direct=drain, north 0% 20% 0 Gbit/s 4 Gbit/s"
  })
  void changesACapacityADemandOrAState(String setting, String line) {
    assertThat(
            Weir.run("solve", "jobs/triangle.json", "--set", setting).out().replaceAll(" +", " "))
        .contains(line);
  }

  @Test
  void anIdMayHoldAnEqualsSignAndASlash() throws IOException {
    String text = Files.readString(Path.of(LINE)).replace("west", "ge-0/0=1");
    Path file = Files.writeString(folder.resolve("n.json"), text);

    assertThat(Weir.run("solve", file.toString(), "--set", "link/ge-0/0=1=10").out())
        .contains("capacity of ge-0/0=1: from 10 to 10", "0 up, 0 down, 4 unchanged");
  }

  @Test
  void aProgramGetsTheResultOfTheChangedNetwork() throws IOException {
    Weir run = Weir.run("solve", LINE, "--set", "link/west=8", "--format", "json");

    assertThat(new ObjectMapper().readTree(run.out()).at("/sources/0/rate").asDouble())
        .isCloseTo(6, within(1e-6));
  }

  @Test
  void aComparisonOfUnprovedRatesSaysSo() {
    Weir run = Weir.run("solve", LINE, "--set", "link/west=8", "--rounds", "1");

    assertThat(run.out()).contains("not proved optimal");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void aReportDoesNotOverwriteItsInput() throws IOException {
    String file = Files.copy(Path.of(LINE), folder.resolve("n.json")).toString();

    Weir run = Weir.run("solve", file, "--report", file);

    assertThat(run.err()).contains("would overwrite the input");
    assertThat(Path.of(file)).hasSameTextualContentAs(Path.of(LINE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          line.json --set west=8                        | --set "west=8": write it as link/ID=CAPACITY
          line.json --set link/west                     | write it as link/ID=CAPACITY
          line.json --set link/WES=8                    | there is no link "WES"; did you mean "west"?
          line.json --set link/west=NaN                 | capacity must be a number, or a rate
          line.json --set link/west=8d                  | capacity must be a number, or a rate
          line.json --set link/west=-11                 | capacity must not be negative, and is only 10
          line.json --set link/west=-101%               | capacity must not be negative, and is only 10
          line.json --set link/west=--1                 | capacity must not be negative
          line.json --set link/west=+x%                 | capacity must be a percentage
          line.json --set demand/vide=1                 | there is no source "vide"; did you mean "video"?
          line.json --set state/west=off                | state must be up or draining or down
          line.json --set link/west=1e999               | capacity must be a number, or a rate
          line.json --set link/west=1 --set link/west=2 | the link is set twice
          line.json --set link/west=1G                  | the network's rates have no unit
          line.json --compare                           | --compare needs --report
          line.json --report jobs                       | is a folder
          line.json --report absent/r.html              | its folder does not exist
          line.json --failures                          | --failures needs --report
          """)
  void refusesBadInputInOneLine(String arguments, String message) {
    Weir run = Weir.run(("solve jobs/" + arguments).split(" ", -1));

    assertThat(run.err()).hasLineCount(1).contains(message);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }
}
