package dev.weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.format.ImportOptions;
import dev.weir.format.NetworkFiles;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The commands that change or read a live network. On the triangle, video gets 8 over direct and
 * backup all 6 of south. Without direct, they ask south for 8 and 4, and each gets half.
 */
class OperateIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final String TRIANGLE = "jobs/triangle.json";
  private static final String SQUARE =
      """
      from,to,capacity,riskGroups
      A,B,10,duct
      B,C,10,
      C,D,10,duct
      D,A,10,
      """;

  private final Connection connection;
  @TempDir Path folder;

  OperateIT() throws IOException {
    connection = SharedBroker.fresh();
  }

  @BeforeEach
  void publishTheTriangle() {
    run("publish", TRIANGLE);
  }

  private Weir run(String... arguments) {
    Weir done = Weir.on(connection, arguments);
    assertThat(done.status()).as(done.err()).isZero();
    return done;
  }

  private String file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "file", ""), text).toString();
  }

  private List<String> keys() {
    return Records.all(connection, Topic.TOPOLOGY).stream()
        .map(record -> new String(record.key(), UTF_8))
        .toList();
  }

  /** Runs a command, and returns the keys that it wrote. */
  private List<String> written(String... arguments) {
    int before = keys().size();
    run(arguments);
    return keys().stream().skip(before).toList();
  }

  private Network export() throws IOException {
    return NetworkFiles.read(
        Path.of(file(run("export").out())), null, ImportOptions.DEFAULT, note -> {});
  }

  private List<Double> demands() throws IOException {
    return export().sources().stream().map(Source::demand).toList();
  }

  private void assertRates(String command, double backup, double video) throws IOException {
    JsonNode sources =
        new ObjectMapper()
            .readTree(run((command + " --format json").split(" ", -1)).out())
            .get("sources");
    assertThat(sources.findValuesAsText("id")).containsExactly("backup", "video");
    assertThat(sources.at("/0/rate").asDouble()).isCloseTo(backup, within(1e-6));
    assertThat(sources.at("/1/rate").asDouble()).isCloseTo(video, within(1e-6));
  }

  private static List<String> lines(Weir done) {
    return done.out().replaceAll(" +", " ").lines().toList();
  }

  @Test
  void statesDemandsAndPolicyChangeApart() throws Exception {
    try (TestJob job = new TestJob(connection, "parallelism.default=1")) {
      assertThat(written("link", "down", "direct")).containsExactly("state/direct");
      assertRates("snapshot", 2, 4);

      assertThat(written("publish", "--demands", file("id,demand\nvideo,2000M\n")))
          .containsExactly("demand/video");
      assertRates("snapshot", 4, 2);
      assertThat(
              run("snapshot", "--format", "csv")
                  .out()
                  .lines()
                  .map(row -> row.replaceFirst(".*,", "")))
          .containsExactly("demand", "4.0", "2.0");
      assertThat(run("explain", "video").out())
          .contains(
              "Its demand of 2 Gbit/s is from the record demand/video, and stands in for its own 8 Gbit/s.")
          .contains("The record state/direct makes direct down; its own state is up.");
      assertThat(run("explain", "backup").out()).doesNotContain("record");

      assertThat(run("publish", TRIANGLE).err())
          .contains("removed 1 demand/ record", "still stands in for the state of direct");
      assertRates("snapshot", 2, 4);

      run("link", "up", "direct");
      assertRates("snapshot", 6, 8);
      assertThat(run("explain", "video").out()).doesNotContain("record");
      run("link", "drain", "direct");
      assertRates("snapshot", 2, 4);

      assertThat(run("publish", TRIANGLE, "--replace").err())
          .contains("removed 1 state/ record", "direct");
      assertRates("snapshot", 6, 8);
    }
  }

  @Test
  void statusWarnsOfWhatHasNoEffect() throws Exception {
    try (TestJob job = new TestJob(connection, "parallelism.default=1")) {
      assertThat(run("status", "--timeout=60").out()).doesNotContain("warning");
      Records.send(connection, "link/direct", "{\"capacity\": 10}");
      Records.send(connection, "link/north", "{\"capacity\": 20}");
      Records.send(connection, "demand/vidoe", "{\"demand\": 1}");
      Records.send(connection, "demand/video", "{\"demand\": 1}");
      Records.send(connection, "state/west", "{\"state\": \"down\"}");

      assertThat(lines(run("status", "--timeout=60")))
          .contains(
              "warning: There is no route for 1 source, such as \"video\": no path joins its ends.",
              "warning: No source matches 1 demand/ record, such as \"demand/vidoe\".",
              "warning: No link matches 1 state/ record, such as \"state/west\".");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A->B C->B                    | A->B C->B
          --cable A->B                 | A->B B->A
          --node A                     | A->B A->D B->A D->A
          --risk-group duct --cable C->D B->C | A->B B->A B->C C->D D->C
          """)
  void linksAreChosenByIdCableNodeOrRiskGroup(String choice, String ids) throws IOException {
    run("publish", file(SQUARE), "--undirected", "--replace");
    run(("link down " + choice).split(" ", -1));

    assertThat(export().links())
        .filteredOn(Link::isDown)
        .extracting(Link::id)
        .containsExactly(ids.split(" ", -1));
    assertThat(export().links()).allMatch(link -> link.capacity() == 10);
    assertThat(Records.all(connection, Topic.TOPOLOGY))
        .filteredOn(record -> new String(record.key(), UTF_8).startsWith("state/"))
        .filteredOn(record -> record.headers().lastHeader("weir.batch") != null)
        .as("the first and the last record of one batch")
        .hasSize(2);
  }

  @Test
  void aLinkKeepsTheCapacityThatStandsInAndComesUpWhateverItsFileSays() throws IOException {
    Records.send(connection, "state/direct", "{\"state\": \"up\", \"capacity\": 5}");
    run("link", "down", "direct", "south");
    run("publish", file(run("export").out().replace("\"capacity\":5", "\"capacity\":10")));
    run("link", "up", "direct", "south");

    assertThat(export().links()).extracting(Link::usableCapacity).containsExactly(5.0, 20.0, 6.0);
  }

  @Test
  void aDryRunSaysWhatWouldChangeAndWritesNothing() throws IOException {
    List<String> before = keys();
    assertThat(lines(run("link", "down", "direct", "--dry-run")))
        .containsSubsequence(
            "state/direct added state down",
            "backup 6 Gbit/s 2 Gbit/s -4 Gbit/s MET to SHORT south",
            "direct 80% down 8 Gbit/s 0 Gbit/s",
            "north 0% 20% 0 Gbit/s 4 Gbit/s",
            "sources: 0 up, 2 down, 0 unchanged");
    assertThat(
            lines(
                run(
                    "publish",
                    "--demands",
                    file("from,to,demand\nDenver,Chicago,3\n"),
                    "--dry-run")))
        .containsSubsequence(
            "demand/video added demand 3 Gbit/s", "sources: 0 up, 1 down, 1 unchanged");

    String other =
        file(
            """
            {"unit": "Mbit/s", "links": [{"id": "south", "from": "Denver", "to": "Dallas", "capacity": 7000}],
             "sources": [{"id": "mail", "route": ["south"]}]}
            """);
    assertThat(lines(run("publish", other, "--dry-run")))
        .containsSubsequence(
            "link/south changed capacity from 6 Gbit/s to 7 Gbit/s",
            "entries: 0 removed, 1 changed, 1 added",
            "mail 0 Gbit/s 3 Gbit/s +3 Gbit/s added south",
            "backup 6 Gbit/s 4 Gbit/s -2 Gbit/s MET south");
    assertThat(lines(run("publish", other, "--replace", "--dry-run")))
        .containsSubsequence(
            "source/backup removed route [south]; demand 4 Gbit/s",
            "entries: 4 removed, 2 changed, 1 added",
            "video 8 Gbit/s 0 Mbit/s -8 Gbit/s removed -");
    assertThat(lines(run("publish", TRIANGLE, "--dry-run")))
        .containsExactly("no entry would change");
    assertThat(keys()).isEqualTo(before);
  }

  @Test
  void solveWorksOnTheLiveTopology() throws IOException {
    run("link", "down", "direct");
    List<String> before = keys();

    assertRates("solve", 2, 4);
    assertRates("solve --set state/direct=up --set link/south=-50%", 3, 8);
    assertRates("solve --demand-scale 0.25", 4, 2);
    assertRates("solve --demands " + file("id,demand\nvideo,1\n"), 5, 1);
    assertThat(keys()).isEqualTo(before);
  }

  /** With the direct link down, all 12 must cross south, which has 6. */
  @Test
  void failuresAndPlanWorkOnTheLiveTopology() throws IOException {
    run("link", "down", "direct");
    List<String> before = keys();

    assertThat(lines(run("failures"))).contains("(none) 50.00% - 2 0 200.0%");
    assertThat(lines(run("plan", "--step", "4G"))).contains("south 6 Gbit/s 8 Gbit/s 2");
    assertThat(keys()).isEqualTo(before);
  }

  @Test
  void anExportHoldsWhatAJobWouldTake() throws Exception {
    Records.send(connection, "link/south", "{\"capacity\": -1}");
    Records.send(connection, "source/early", "{\"route\": [\"planned\"], \"demand\": 1}");
    Records.send(connection, "source/gone", "{\"route\": [\"south\"], \"ttl\": 0.001}");
    Records.send(connection, "demand/backup", "{\"demand\": 1, \"ttl\": 0.001}");
    Records.send(connection, "demand/video", "{\"demand\": 0, \"ttl\": 3600}");

    assertThat(run("export").err()).contains("1 link that the topology lacks", "\"planned\"");
    assertThat(export().links()).extracting(Link::capacity).containsExactly(10.0, 20.0, 6.0, 0.0);
    assertThat(export().sources())
        .extracting(Source::id)
        .containsExactly("backup", "early", "video");
    assertThat(demands()).containsExactly(4.0, 1.0, 0.0);
  }

  /** A large file takes another reader, so it must tell a stated 0 from none too. */
  @ParameterizedTest
  @ValueSource(ints = {0, 600_000})
  void onlyASourceThatStatesADemandEndsTheOneThatStandsIn(int padding) throws IOException {
    run("publish", "--demands", file("id,demand\nvideo,3\nbackup,1\n"));
    String network =
        """
        {"links": [{"id": "south", "capacity": 6}], "sources": [
        {"id": "video", "route": ["south"], "maxRate": 2}, {"id": "backup", "route": ["south"], "demand": 0}]%s}
        """;
    run("publish", file(network.formatted(" ".repeat(padding))));

    assertThat(demands()).containsExactly(0.0, 3.0);
  }

  @Test
  void theSameDemandsAreNotWrittenTwiceUnlessTheyHaveALease() throws IOException {
    String demands = file("id,demand,ttl\nvideo,3,\nbackup,1,600\n");
    assertThat(written("publish", "--demands", demands))
        .containsExactly("demand/video", "demand/backup");
    assertThat(written("publish", "--demands", demands)).containsExactly("demand/backup");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          link down south dirct              | there is no link "dirct"; did you mean "direct"?
          link down --cable nort             | there is no link "nort"; did you mean "north"?
          link drain south --node Dalas      | there is no node "Dalas"; did you mean "Dallas"?
          link up --risk-group duct          | there is no risk group "duct"
          link down                          | name a link's ID
          link direct down                   | say up, drain or down
          publish                            | name a network's FILE
          publish --demands ROWS             | :3: there is no source "bakup"; did you mean "backup"?
          publish --demands ROWS --replace   | --replace needs a network's FILE
          publish --demands ROWS --paths 2   | --paths needs a network's FILE
          solve --set demand/vido=1          | there is no source "vido"; did you mean "video"?
          solve --undirected                 | --undirected needs a FILE
          solve jobs/line.json               | --bootstrap reads the live topology
          """)
  void badInputIsRefusedAndNothingIsWritten(String command, String message) throws IOException {
    List<String> before = keys();
    String rows = file("id,demand\nvideo,1\nbakup,2\n");
    Weir refused = Weir.on(connection, command.replace("ROWS", rows).split(" ", -1));

    assertThat(refused.messages()).hasLineCount(1).contains(message);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(keys()).isEqualTo(before);
  }
}
