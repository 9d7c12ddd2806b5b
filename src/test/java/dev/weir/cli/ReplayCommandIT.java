package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.embedded.EmbeddedWeir;
import dev.weir.model.Allocation;
import dev.weir.model.LinkState;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.testing.Records;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandIT {
  @TempDir static Path folder;
  private static EmbeddedWeir job;
  private final StringWriter notes = new StringWriter();

  @BeforeAll
  static void start() throws IOException {
    job = new EmbeddedWeir(Files.createDirectory(folder.resolve("data")), 0, Map.of());
  }

  @AfterAll
  static void stop() {
    job.close();
  }

  /** Replays sources tables over the line from A to B to C, whose links carry 12 each. */
  private int replay(List<String> flags, String... tables) throws IOException {
    Path links =
        Files.writeString(folder.resolve("links.csv"), "from,to,capacity\nA,B,12\nB,C,12\n");
    Path day = Files.createTempDirectory(folder, "day");
    for (int i = 0; i < tables.length; i++) {
      Files.writeString(day.resolve("tm" + i), "from,to,demand\n" + tables[i]);
    }
    List<String> args =
        new ArrayList<>(
            List.of(
                "replay",
                links.toString(),
                day.toString(),
                "--bootstrap",
                job.connection().bootstrap()));
    args.addAll(flags);
    return Main.run(
        new PrintWriter(Writer.nullWriter()), new PrintWriter(notes), args.toArray(String[]::new));
  }

  private static void assertRates(Map<String, Double> expected) throws IOException {
    try (WeirClient client = new WeirClient(job.connection())) {
      List<Allocation> sources = client.snapshot(Duration.ofSeconds(60)).toResult().sources();
      assertThat(sources)
          .extracting(Allocation::id)
          .containsExactlyInAnyOrderElementsOf(expected.keySet());
      assertThat(sources)
          .allSatisfy(
              source ->
                  assertThat(source.rate()).isCloseTo(expected.get(source.id()), within(1e-6)));
    }
  }

  @Test
  void sendsOnlyTheDemandsThatChanged() throws IOException {
    int status =
        replay(
            List.of("--replace", "--speed", "max", "--demand-scale", "2"),
            "A,B,1\nB,C,1\n",
            "A,B,8\nB,C,1\nA,C,4\n",
            "A,B,8\nA,C,4\n");

    assertThat(status).isZero();
    assertThat(notes.toString())
        .contains("replayed 3 matrices", "records written after the first: 4");
    // Demands of 16 and 8 meet on a link of 12, so each gets half. B->C takes what is left.
    assertRates(Map.of("A->B", 8.0, "A->C", 4.0, "B->C", 8.0));
    assertThat(Records.all(job.connection(), Topic.TOPOLOGY))
        .extracting(record -> new String(record.key(), StandardCharsets.UTF_8))
        .endsWith("demand/A->B", "source/A->C", "demand/A->C", "demand/B->C");
  }

  @Test
  void aLaterMatrixLeavesStatesAndOtherSourcesPolicyAlone() throws IOException {
    assertThat(replay(List.of("--replace"), "A,B,1\n")).isZero();
    try (WeirClient client = new WeirClient(job.connection())) {
      client.put(Source.of("B->C", "B->C").withMaxRate(3));
      client.put(new StateOverride("A->B", LinkState.DOWN));
    }
    assertThat(replay(List.of("--speed=max"), "A,B,1\n", "A,B,2\nB,C,5\n")).isZero();
    assertRates(Map.of("A->B", 0.0, "B->C", 3.0));
  }

  @Test
  void leavesOtherSourcesUnlessItReplaces() throws IOException {
    assertThat(replay(List.of("--replace"), "A,B,1\n")).isZero();
    assertThat(replay(List.of(), "B,C,1\n")).isZero();
    assertRates(Map.of("A->B", 12.0, "B->C", 12.0));

    assertThat(replay(List.of("--replace"), "A,C,1\n")).isZero();
    assertRates(Map.of("A->C", 12.0));
  }

  @Test
  void stopsAtABadMatrixAndKeepsTheOneBefore() throws IOException {
    assertThat(replay(List.of("--replace"), "A,B,1\n", "B,C,1\n", "A,C,1\nA,B,many\n", "A,B,1\n"))
        .isEqualTo(2);

    assertThat(notes.toString()).contains("tm2:3: demand must be a number");
    assertRates(Map.of("A->B", 12.0, "B->C", 12.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "NaN", "fast"})
  void refusesABadSpeed(String speed) throws IOException {
    assertThat(replay(List.of("--speed=" + speed), "A,B,1\n")).isEqualTo(2);
    assertThat(notes.toString()).startsWith("weir: --speed must be");
  }
}
