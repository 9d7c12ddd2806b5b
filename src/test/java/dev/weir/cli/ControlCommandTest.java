package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlCommandTest {
  /** P = 2 and K = 1. */
  private static final String SCALAR = "{'A': 0, 'B': 1, 'C': 1, 'D': [[1]], 'Q': 2, 'R': 2}";

  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void printsAnOptimumAsJson() throws IOException {
    assertThat(run(SCALAR, "--format", "json")).isZero();
    assertThat(json("/status").asText()).isEqualTo("optimal");
    assertThat(json("/P/0/0").asDouble()).isCloseTo(2, within(1e-12));
    assertThat(json("/K/0/0").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(json("/violation").numberValue()).isEqualTo(0.0);
    assertThat(json("/certificates/minCurvature").asDouble()).isCloseTo(4, within(1e-12));
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aProblemMayStandInAFence() throws IOException {
    assertThat(run("```json\n" + SCALAR + "\n```\n", "--format", "json")).isZero();
    assertThat(json("/K/0/0").asDouble()).isCloseTo(1, within(1e-12));
  }

  @Test
  void printsACompromiseWithAWarning() throws IOException {
    // The violation is 2, and the weights 0 and 6 leave a stable plant alone.
    assertThat(run("{'A': -1, 'B': 1, 'Q': -5, 'R': 1, 'margin': 3, 'about': {'any': [1]}}"))
        .isEqualTo(3);
    assertThat(out.toString())
        .contains("status: compromise", "violation: 2", "The weights were changed", "s = 5.");
  }

  @Test
  void printsNoGainForAPlantThatCannotBeStabilized() throws IOException {
    assertThat(
            run(
                "{'A': 1, 'B': 0, 'Q': 1, 'R': 1}",
                "--format",
                "json",
                "--simulate",
                "--method",
                "incremental"))
        .isEqualTo(3);
    assertThat(json("/status").asText()).isEqualTo("not-stabilizable");
    assertThat(List.of(json("/P"), json("/K"))).allMatch(JsonNode::isNull);
    assertThat(json("/certificates/confirmed").asBoolean()).isTrue();
    assertThat(json("/notes/1").asText()).startsWith("Nothing was simulated");
  }

  @Test
  void incrementalReportsItsDistanceAndIsNeverProved() throws IOException {
    assertThat(run(SCALAR, "--format", "json", "--method", "incremental", "--rounds", "2000"))
        .isEqualTo(3);
    assertThat(json("/notes/0").asText()).startsWith("P and K are not proved");
    double error = Math.abs(json("/P/0/0").asDouble() - 2) / 2;
    assertThat(json("/certificates/distance").asDouble())
        .isCloseTo(error, within(1e-12))
        .isBetween(1e-9, 0.05);
    assertThat(json("/certificates/rounds").asInt()).isEqualTo(2000);
  }

  @Test
  void simulatesFromTheGivenStart() throws IOException {
    assertThat(run(SCALAR, "--format", "json", "--simulate", "--start", "-3")).isZero();
    assertThat(json("/simulation/predicted").asDouble()).isCloseTo(18, within(1e-10));
    assertThat(18.0)
        .isBetween(
            json("/simulation/interval/0").asDouble(), json("/simulation/interval/1").asDouble());
  }

  @Test
  void solvesTheShippedExample() throws IOException {
    assertThat(
            run(
                Files.readString(Path.of("jobs/control-example.json")).replace("'", ""),
                "--simulate"))
        .isZero();
    assertThat(out.toString()).contains("status: optimal", "u = -Kx", "decayRate", "measured");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'A': 1, 'B': 1, 'Q': 1} | : R is missing
          {'A': [[1, 2]], 'B': 1, 'Q': 1, 'R': 1} | : A must be 1 by 1, but row 1 has 2 numbers
          {'A': 1, 'B': [[1], [1]], 'Q': 1, 'R': 1} | : B must be 1 by 1, but has 2 rows
          {'A': 1, 'B': 1, 'D': [[1, 1]], 'Q': 1, 'R': 1} | : D must be 1 by 1
          {'A': [], 'B': 1, 'Q': 1, 'R': 1} | : A is empty
          {'A': 1, 'B': [[1, 1]], 'Q': 1, 'R': [[1, 2], [3, 1]]} | : R must be symmetric, but row 1, column 2 is 2.0
          {'A': 1, 'B': 1, 'Q': NaN, 'R': 1} | : Q: row 1, column 1 must be finite
          {'A': 1, 'B': 1, 'C': 1e999, 'Q': 1, 'R': 1} | : C: row 1, column 1 must be finite
          {'A': 1e31, 'B': 1, 'Q': 1, 'R': 1} | : A: row 1, column 1 must be at most 1e30
          {'A': [['one']]} | :1: A: row 1, column 1 must be a number
          {'B': [0, 1]} | :1: B must be a number or a list of rows
          {'c': 1} | :1: unknown field "c"
          {'A': 1, 'A': 2} | :1: A is given twice
          {'A': 1, 'B': 1, 'Q': 1, 'R': 1, 'margin': 0} | : margin must be above 0
          {'A': [[1 | :1: not valid JSON
          {} {} | :1: more text follows
          [] | :1: a control problem must be a JSON object
          """)
  void refusesABadFileByPlaceAndCause(String text, String message) throws IOException {
    assertRefused(run(text), "problem.json" + message);
  }

  @Test
  void refusesAProblemPastTheLimitBeforeItsEnd() throws IOException {
    assertRefused(run("{'A': [[" + "0,".repeat(41)), "A has too many columns; the limit is 40");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --engine flink | need --method incremental
          --method incremental --rounds 0 | rounds must be at least 1
          --method incremental --epsilon 2 | epsilon must be above 0 and at most 1
          --seed 1 | need --simulate
          --simulate --paths 1 | paths must be from 30
          --simulate --start 1,2 | 1 in all, but has 2
          --simulate --start NaN | must be finite
          """)
  void refusesBadFlags(String flags, String message) throws IOException {
    assertRefused(run(SCALAR, flags.split(" ")), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileWithAByteOrderMark(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("marked.json"),
            "\uFEFF" + SCALAR.replace('\'', '"'),
            Charset.forName(encoding));
    assertThat(run(file, "--format", "json")).isZero();
    assertThat(json("/P/0/0").asDouble()).isCloseTo(2, within(1e-12));
  }

  @Test
  void refusesAMissingFile() {
    assertRefused(run(folder.resolve("absent.json")), "absent.json: no such file");
  }

  private void assertRefused(int status, String message) {
    assertThat(err.toString()).startsWith("weir: ").contains(message).hasLineCount(1);
    assertThat(out.toString()).isEmpty();
    assertThat(status).isEqualTo(2);
  }

  private int run(String text, String... flags) throws IOException {
    return run(Files.writeString(folder.resolve("problem.json"), text.replace('\'', '"')), flags);
  }

  private int run(Path file, String... flags) {
    String[] args =
        Stream.concat(Stream.of("control", file.toString()), Arrays.stream(flags))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }

  private JsonNode json(String pointer) throws IOException {
    return new ObjectMapper().readTree(out.toString()).at(pointer);
  }
}
