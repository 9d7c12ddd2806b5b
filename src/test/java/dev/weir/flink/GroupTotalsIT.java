package dev.weir.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.SolverOptions;
import dev.weir.model.DemandOverride;
import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.LoopbackRegistry;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Groups on the topics. On the link a there is room and no weight, so each source gets its demand.
 */
class GroupTotalsIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private final Connection connection;
  private final WeirClient weir;

  GroupTotalsIT() throws IOException {
    connection = SharedBroker.fresh();
    weir = new WeirClient(connection);
  }

  @AfterEach
  void close() throws IOException {
    weir.close();
  }

  private static Source source(String id, String group, double demand) {
    return Source.of(id, "a").withGroup(group).withDemand(demand).withWeight(0);
  }

  private void assertTotals(Map<String, Integer> expected) throws IOException {
    Map<String, GroupStatus> groups = weir.snapshot(Child.PATIENCE).groups();
    assertThat(groups.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (id, total) -> {
          assertThat(groups.get(id).rate()).as(id).isCloseTo(total, within(1e-6));
          assertThat(groups.get(id).demand()).as(id).isEqualTo((double) total);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "registry"})
  void recordsComeInAnyOrderAndAFreshJobRemovesWhatHasGone(String encoding) throws Exception {
    try (LoopbackRegistry registry = new LoopbackRegistry()) {
      String[] options = {
        "weir.encoding=" + encoding, "weir.schema-registry.url=" + registry.url()
      };
      weir.batch()
          .put(new Link("a", 100))
          .put(source("x", "lab", 1))
          .put(source("y", "lab", 2))
          .put(source("z", "science", 4))
          .commit();
      try (TestJob job = new TestJob(connection, options)) {
        assertTotals(Map.of());
        Records.send(connection, "group/lab", "{\"parent\": \"science\"}");
        assertTotals(Map.of("lab", 3));
        assertThat(Weir.on(connection, "status", "--timeout=60").out())
            .startsWith("healthy")
            .contains(
                "group \"lab\" names unknown parent \"science\"",
                "the group of 1 source is absent");

        weir.put(Group.of("science"));
        weir.put(Group.of("arts"));
        weir.put(new DemandOverride("x", 8));
        assertTotals(Map.of("lab", 10, "science", 14, "arts", 0));
        assertThat(Weir.on(connection, "export").out())
            .contains("{\"id\":\"lab\",\"parent\":\"science\"}", "\"group\":\"lab\"");

        weir.batch().put(source("y", "arts", 2)).removeGroup("science").commit();
        assertTotals(Map.of("lab", 8, "arts", 2));
        assertThat(Weir.on(connection, "snapshot").out()).containsPattern("lab +8 +8");
        assertThat(Weir.on(connection, "explain", "z").status()).isZero();
      }
      weir.removeGroup("arts");
      weir.flush();
      Records.compact(connection, record -> new String(record.key(), UTF_8).equals("group/arts"));
      try (TestJob fresh = new TestJob(connection, options)) {
        assertTotals(Map.of("lab", 8));
      }
    }
  }

  /** The example of the guide, in which each limit decides a group. */
  @Test
  void aJobDividesByTenantAndFollowsAChangeOfAGroup() throws Exception {
    try (TestJob job = new TestJob(connection)) {
      Weir.on(connection, "publish", "jobs/campus.json");
      assertRates(Map.of("telescope", 125, "sequencer", 250, "archive", 400, "north-hall", 50));
      weir.put(Group.of("dorms"));
      assertRates(Map.of("telescope", 100, "sequencer", 200, "archive", 400, "north-hall", 100));
      weir.put(Group.of("library"));
      weir.put(Source.of("cluster", "uplink").withGroup("dorms"));
      assertRates(Map.of("telescope", 250, "sequencer", 250, "archive", 250));
    }
  }

  private void assertRates(Map<String, Integer> rates) throws IOException {
    Snapshot epoch = weir.snapshot(Child.PATIENCE);
    rates.forEach(
        (id, rate) ->
            assertThat(epoch.sources().get(id).rate()).as(id).isCloseTo(rate, within(1e-4)));
  }

  @Test
  void theFlinkEngineGivesTheTotalsInTheOrderOfTheNetwork() throws IOException {
    Network network =
        new Network(
            Settings.DEFAULT,
            List.of(new Link("a", 100)),
            List.of(source("x", "lab", 1), source("z", "science", 4)),
            List.of(),
            List.of(Group.of("lab").withParent("science"), Group.of("science")));
    assertThat(FlinkEngine.solve(network, SolverOptions.DEFAULT, 3).groups())
        .extracting(GroupStatus::demand)
        .containsExactly(1.0, 5.0);
  }
}
