package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.explain.Situation;
import dev.weir.model.Allocation;
import dev.weir.model.DemandOverride;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import dev.weir.web.live.JobTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * The records {@code demand/} and {@code state/}, in the job and in a follower's copy of the
 * topology.
 */
class OverridesIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final Link A = new Link("a", 10, "X", "Y");
  private static final Link B = new Link("b", 4, "X", "Y", 2);

  /** With no weight, a source's rate shows its demand. */
  private static final Source VIDEO =
      Source.between("video", "X", "Y", 1).withDemand(1).withWeight(0);

  private final Connection connection = SharedBroker.fresh();
  private final WeirClient weir = new WeirClient(connection);

  OverridesIT() throws IOException {}

  @AfterEach
  void closeClient() throws IOException {
    weir.close();
  }

  private void assertRate(double rate, double demand, String link) throws IOException {
    Allocation given = weir.snapshot(Child.PATIENCE).sources().get("video");
    assertThat(given.rate()).isCloseTo(rate, within(1e-6));
    assertThat(given.shortfall()).isCloseTo(demand - rate, within(1e-6));
    assertThat(given.routes()).containsExactly(List.of(link));
    Situation copy = JobTables.latest(connection, Child.PATIENCE, warning -> {}).situation();
    assertThat(copy.flows())
        .singleElement()
        .satisfies(flow -> assertThat(flow.source().demand()).isEqualTo(demand));
  }

  @Test
  void theyWaitForTheirEntriesOutliveRewritesAndRestartsAndGiveBack(@TempDir Path folder)
      throws Exception {
    String restore;
    try (TestJob job = new TestJob(connection)) {
      weir.batch()
          .put(new DemandOverride("video", 7))
          .put(new StateOverride("a", LinkState.DOWN))
          .commit();
      assertThat(weir.snapshot(Child.PATIENCE).sources()).isEmpty();

      weir.batch().put(A).put(B).put(VIDEO).commit();
      assertRate(4, 7, "b");

      weir.batch().put(A.withCapacity(20)).put(VIDEO.withDemand(2)).commit();
      Records.send(connection, "demand/video", "{\"demand\": -1}");
      Records.send(connection, "state/a", "{\"state\": \"broken\"}");
      assertRate(4, 7, "b");
      await()
          .atMost(Child.PATIENCE)
          .until(() -> Records.all(connection, Topic.REJECTED).size() == 2);
      restore = job.stop(folder, false);
    }
    try (TestJob job = new TestJob(connection, restore, "parallelism.default=2")) {
      weir.put(new StateOverride("b", LinkState.DRAINING, 3.0));
      assertRate(3, 7, "b");

      Records.send(connection, "demand/video", "{\"demand\": 30}");
      weir.removeState("a");
      assertRate(20, 30, "a");

      weir.removeDemand("video");
      assertRate(2, 2, "a");
    }
  }

  @Test
  void aSourceHasItsOwnDemandAgainWhenTheLeaseEnds() throws Exception {
    try (TestJob job = new TestJob(connection)) {
      weir.batch().put(A).put(VIDEO).put(new DemandOverride("video", 5, 3600)).commit();
      assertRate(5, 5, "a");

      weir.put(new DemandOverride("video", 5, 3600));
      assertThat(weir.snapshot(Child.PATIENCE).epoch().getRounds())
          .as("a renewal causes no solve")
          .isZero();

      weir.put(new DemandOverride("video", 5, 1));
      await()
          .atMost(Child.PATIENCE)
          .until(() -> weir.snapshot(Child.PATIENCE).sources().get("video").rate() < 2);
      assertRate(1, 1, "a");
    }
    try (TestJob fresh = new TestJob(connection)) {
      weir.put(B);
      assertRate(1, 1, "a");
    }
  }

  @Test
  void anyOrderOfRecordsGivesTheRatesOfTheLastValues() throws Exception {
    Random random = new Random(24);
    Map<String, Double> own = new HashMap<>();
    Map<String, Double> standing = new HashMap<>();
    try (TestJob job = new TestJob(connection)) {
      weir.put(new Link("a", 1e6));
      for (int step = 1; step <= 2000; step++) {
        String id = "s" + random.nextInt(20);
        switch (random.nextInt(6)) {
          case 0 -> {
            own.remove(id);
            weir.removeSource(id);
          }
          case 1 -> {
            standing.remove(id);
            weir.removeDemand(id);
          }
          case 2, 3 -> {
            own.put(id, (double) step);
            weir.put(Source.of(id, "a").withWeight(0).withDemand(step));
          }
          default -> {
            standing.put(id, (double) step);
            weir.put(new DemandOverride(id, step));
          }
        }
        if (step % 7 == 0) {
          weir.flush();
        }
        if (step % 250 == 0) {
          Map<String, Allocation> given = weir.snapshot(Child.PATIENCE).sources();
          assertThat(given.keySet()).isEqualTo(own.keySet());
          own.forEach(
              (source, demand) ->
                  assertThat(given.get(source).rate())
                      .isCloseTo(standing.getOrDefault(source, demand), within(1e-6)));
        }
      }
    }
  }
}
