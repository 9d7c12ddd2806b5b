package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.Backbones;
import dev.weir.allocation.Examples;
import dev.weir.allocation.Exchanges;
import dev.weir.allocation.Optimality;
import dev.weir.allocation.RandomNetworks;
import dev.weir.model.Allocation;
import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.testing.Child;
import dev.weir.testing.Detour;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Several routes, found routes and max-min, through a real broker and Flink. */
class RoutesIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  @Test
  void trafficGoesRoundACutAndBackAcrossARescale(@TempDir Path folder) throws Exception {
    Connection connection = SharedBroker.fresh();
    try (WeirClient weir = new WeirClient(connection)) {
      String restore;
      try (TestJob job = new TestJob(connection)) {
        weir.publish(Detour.NETWORK);
        Detour.assertDirect(weir);
        Detour.cut(weir);
        Detour.assertDetoured(weir);
        restore = job.stop(folder, false);
      }
      try (TestJob job =
          new TestJob(connection, restore, "parallelism.default=2", "weir.encoding=json")) {
        Detour.assertDetoured(weir);
        Detour.repair(weir);
        Detour.assertDirect(weir);
        weir.removeLink("ab");
        Detour.assertDetoured(weir);

        weir.removeLink("cb");
        assertThat(weir.snapshot(Child.PATIENCE).sources().values())
            .allMatch(one -> one.state() == SourceState.NO_ROUTE && one.rate() == 0);

        weir.publish(Detour.NETWORK);
        weir.put(new Link("ab", 10, "A", "B", 5));
        assertThat(weir.snapshot(Child.PATIENCE).sources().get("found").routes())
            .containsExactly(List.of("ac", "cb"), List.of("ab"));

        Ends two = new Ends("A", "B", 2);
        weir.put(new Link("cb2", 20, "C", "B"));
        weir.put(Source.of("near", "ab").withEnds(two.withPaths(3).withMaxStretch(2)));
        weir.put(Source.of("apart", "ab").withEnds(two.withDisjoint(true)));
        Map<String, Allocation> given = weir.snapshot(Child.PATIENCE).sources();
        assertThat(given.get("near").routes())
            .containsExactly(List.of("ac", "cb"), List.of("ac", "cb2"));
        assertThat(given.get("apart").routes()).containsExactly(List.of("ac", "cb"), List.of("ab"));
        weir.put(new Link("ab", 10, "A", "B", 5).withRiskGroups(List.of("duct")));
        weir.put(new Link("cb", 20, "C", "B").withRiskGroups(List.of("duct")));
        assertThat(weir.snapshot(Child.PATIENCE).sources().get("apart").routes())
            .containsExactly(List.of("ac", "cb2"), List.of("ab"));
      }
    }
  }

  @Test
  void splitsAreCalmAndAChangeOfPolicySolvesAgain() throws Exception {
    Connection connection = SharedBroker.fresh();
    Network network = Backbones.tunnels(8, 40, 2);
    try (TestJob job = new TestJob(connection);
        WeirClient weir = new WeirClient(connection)) {
      weir.publish(network);
      Result first = weir.snapshot(Child.PATIENCE).toResult();
      Exchanges.assertOptimal(network, first);

      Source met =
          network.sources().stream()
              .filter(one -> Optimality.byId(first).get(one.id()).state() == SourceState.MET)
              .findFirst()
              .orElseThrow();
      weir.put(met.withDemandWeight(3).withWeight(2));
      assertThat(weir.snapshot(Child.PATIENCE).epoch().getAllocationsWritten()).isZero();

      Network fair = RandomNetworks.maxMin(network, 2);
      weir.publish(fair);
      Result second = weir.snapshot(Child.PATIENCE).toResult();
      Exchanges.assertOptimal(fair, second);
      assertThat(second.links())
          .anyMatch(link -> link.waterLevel() != null)
          .allMatch(link -> link.price() == 0);

      Network single = RandomNetworks.maxMin(Backbones.backbone(8, 40, 2), 2);
      weir.replace(single);
      Exchanges.assertOptimal(single, weir.snapshot(Child.PATIENCE).toResult());
    }
  }

  @Test
  void theDeadbandHoldsRouteByRouteAndOverloadsNoLink() throws Exception {
    Connection connection = SharedBroker.fresh();
    Source source = Source.over("s", List.of(List.of("a"), List.of("b")));
    try (TestJob job = new TestJob(connection, "weir.deadband=0.1");
        WeirClient weir = new WeirClient(connection)) {
      weir.publish(Examples.network(List.of(new Link("a", 10), new Link("b", 1)), source));
      Detour.assertSplit(weir.snapshot(Child.PATIENCE).sources().get("s"), 9.5, 0.95);

      weir.put(new Link("a", 10.4));
      assertThat(weir.snapshot(Child.PATIENCE).epoch().getAllocationsWritten()).isZero();

      // The total stays within the deadband, but the second route would now be overloaded.
      weir.put(new Link("b", 0.9));
      Snapshot after = weir.snapshot(Child.PATIENCE);
      Detour.assertSplit(after.sources().get("s"), 0.95 * 10.4, 0.95 * 0.9);
      assertThat(after.links().get("b").load()).isCloseTo(0.95 * 0.9, within(1e-8));
    }
  }
}
