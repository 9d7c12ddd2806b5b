package dev.weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.allocation.LocalEngine;
import dev.weir.format.ImportOptions;
import dev.weir.format.NetworkFiles;
import dev.weir.model.Allocation;
import dev.weir.model.DemandOverride;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * What an operator has set outlasts a day's traffic, and an export undoes any change. With {@code
 * -Dweir.shared=FOLDER} this also runs on Abilene's matrices and the reference cases there.
 */
class RollBackIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final String SHARED = System.getProperty("weir.shared", "");
  private static final String BACKBONE = "jobs/us-backbone.json";

  private final Connection connection;
  private final WeirClient weir;
  @TempDir Path folder;

  RollBackIT() throws IOException {
    connection = SharedBroker.fresh();
    weir = new WeirClient(connection);
  }

  @AfterEach
  void close() throws IOException {
    weir.close();
  }

  private String run(String... arguments) {
    Weir done = Weir.on(connection, arguments);
    assertThat(done.status()).as(done.err()).isZero();
    return done.out();
  }

  private static Network read(Path file) throws IOException {
    return NetworkFiles.read(file, null, ImportOptions.DEFAULT, note -> {});
  }

  private Path export() throws IOException {
    return Files.writeString(folder.resolve("export.json"), run("export"));
  }

  private Map<String, Double> rates() throws IOException {
    return rates(weir.snapshot(Child.PATIENCE).toResult());
  }

  private static Map<String, Double> rates(Result result) {
    return result.sources().stream().collect(Collectors.toMap(Allocation::id, Allocation::rate));
  }

  private static void assertSame(
      Map<String, Double> found, Map<String, Double> expected, Object what) {
    assertThat(expected.values()).as("the rates of %s", what).allMatch(rate -> rate >= 0);
    double largest = Collections.max(expected.values());
    assertThat(found.keySet().equals(expected.keySet())).as("the sources of %s", what).isTrue();
    expected.forEach(
        (id, rate) ->
            assertThat(found.get(id))
                .as("%s of %s", id, what)
                .isCloseTo(rate, within(1e-5 * rate + 1e-8 * largest)));
  }

  @Test
  void aDeadLinkAndACapOutlastASeriesOfMatrices() throws Exception {
    List<Source> sources = read(Path.of(BACKBONE)).sources();
    SplittableRandom random = new SplittableRandom(1);
    List<Path> matrices = new ArrayList<>();
    for (int hour = 0; hour < 6; hour++) {
      String rows =
          sources.stream()
              .map(source -> source.id() + "," + source.demand() * random.nextDouble(0.5, 1.5))
              .collect(Collectors.joining("\n", "id,demand\n", "\n"));
      matrices.add(Files.writeString(folder.resolve("hour" + hour), rows));
    }
    run("publish", BACKBONE);
    assertOutlast(matrices);
  }

  @Test
  @EnabledIfSystemProperty(named = "weir.shared", matches = ".+")
  void aDeadLinkAndACapOutlastADayOfAbilene() throws Exception {
    Path day = Files.createDirectory(folder.resolve("day"));
    String archive = SHARED + "/networks/matrices/abilene-zhang-5min-20040301.tar.gz";
    try (Child tar =
        new Child(
            new ProcessBuilder("tar", "-xzf", archive, "-C", day.toString()),
            folder.resolve("tar"))) {
      assertThat(tar.exit()).isZero();
    }
    try (Stream<Path> files = Files.walk(day)) {
      List<Path> matrices = files.filter(Files::isRegularFile).sorted().toList();
      assertThat(matrices).hasSize(288);
      run("publish", SHARED + "/networks/sndlib/abilene.xml", "--unit", "Mbit/s", "--paths", "3");
      assertOutlast(matrices);
    }
  }

  private void assertOutlast(List<Path> matrices) throws Exception {
    Network first = read(export());
    Link dead = first.links().get(4);
    Source capped = first.sources().get(0).withMaxRate(0.125).withWeight(3);
    long epoch;
    try (TestJob job = new TestJob(connection)) {
      run("link", "down", dead.id());
      weir.put(capped);
      long policyEnd = weir.offsets()[0];
      for (Path matrix : matrices) {
        run("publish", "--demands", matrix.toString());
      }
      assertThat(Records.all(connection, Topic.TOPOLOGY))
          .filteredOn(record -> record.offset() >= policyEnd)
          .isNotEmpty()
          .allMatch(record -> new String(record.key(), UTF_8).startsWith("demand/"));
      epoch = weir.snapshot(Child.PATIENCE).epoch().getEpoch();
      Records.compact(connection, record -> record.offset() == policyEnd);
    }
    try (TestJob fresh = new TestJob(connection)) {
      await()
          .atMost(Child.PATIENCE)
          .until(() -> weir.snapshot(Child.PATIENCE).epoch().getEpoch() > epoch);
      Snapshot end = weir.snapshot(Child.PATIENCE);
      assertThat(end.links().get(dead.id()).load()).isZero();
      assertThat(end.sources().get(capped.id()).rate()).isCloseTo(0.125, within(1e-9));

      Network last = read(export());
      assertThat(last.links())
          .filteredOn(Link::isDown)
          .containsExactly(dead.withState(LinkState.DOWN));
      assertThat(last.sources().stream().map(source -> source.withDemand(0)))
          .containsExactlyElementsOf(
              first.sources().stream()
                  .map(source -> (source.id().equals(capped.id()) ? capped : source).withDemand(0))
                  .toList());
      assertThat(last.sources()).doesNotContain(first.sources().get(1));
      assertSame(rates(), rates(LocalEngine.solve(last)), "the last matrix");
    }
  }

  private static List<Path> cases() throws IOException {
    List<Path> cases = new ArrayList<>(List.of(Path.of(BACKBONE), Path.of("jobs/triangle.json")));
    for (String name :
        SHARED.isEmpty()
            ? List.<String>of()
            : List.of("cases", "route-cases", "max-min-cases", "group-cases", "extreme-cases")) {
      try (Stream<Path> files = Files.list(Path.of(SHARED, name))) {
        files.filter(Files::isRegularFile).sorted().forEach(cases::add);
      }
    }
    // Every command reads what the earlier cases left in the topic, so the large ones come last.
    cases.sort(Comparator.comparing(file -> file.getFileName().toString().startsWith("large")));
    return cases;
  }

  @Test
  void anExportUndoesWhatCameAfterIt() throws Exception {
    try (TestJob job = new TestJob(connection, "parallelism.default=2")) {
      for (Path file : cases()) {
        run("publish", file.toString(), "--replace");
        Network network = read(file);
        Source source = network.sources().get(0);
        String link = network.links().get(0).id();
        weir.put(new DemandOverride(source.id(), source.demand() / 2));
        weir.put(new StateOverride(link, LinkState.DRAINING));
        Map<String, Double> first = rates();
        Path export = export();

        run("publish", "jobs/line.json", "--replace");
        weir.put(new DemandOverride(source.id(), 1234));
        weir.put(new StateOverride(link, LinkState.DOWN));
        assertThat(rates()).isNotEqualTo(first);

        run("publish", export.toString(), "--replace");
        assertSame(rates(), first, file);
      }
    }
  }
}
