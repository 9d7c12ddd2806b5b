package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.allocation.Backbones;
import dev.weir.avro.Epoch;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the job solves: by itself after a limit, at once for a dead link, and never for nothing. */
class PaceIT {
  private static final InMemoryReporter METRICS = InMemoryReporter.create();

  @RegisterExtension
  static final MiniClusterExtension FLINK =
      TestJob.cluster(METRICS.addToConfiguration(new Configuration()));

  private final Connection connection = SharedBroker.fresh();
  private final WeirClient weir = new WeirClient(connection);

  PaceIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    weir.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSolveAtItsLimitPublishesSafeRatesAndGoesOnUntilItIsOptimal(boolean several)
      throws Exception {
    weir.publish(several ? Backbones.tunnels(10, 80, 1) : Backbones.backbone(30, 500, 1));

    try (TestJob job = new TestJob(connection, "weir.rounds=2");
        Audit audit = new Audit(connection)) {
      await()
          .atMost(Child.PATIENCE)
          .until(() -> audit.covered().epoch().getStatus().equals("optimal"));
    }
    List<Epoch> epochs = Records.epochs(connection);
    assertThat(epochs.subList(0, epochs.size() - 1))
        .isNotEmpty()
        .allMatch(epoch -> epoch.getStatus().equals("round-limit"));
  }

  /** Each of its 5,000 water levels takes a program of its own, unless the trunk is down. */
  private static Network slow() {
    List<Link> links = new ArrayList<>(List.of(new Link("trunk", 1e9)));
    List<Source> sources = new ArrayList<>();
    for (int i = 1; i <= 5000; i++) {
      links.add(new Link("a" + i, i));
      links.add(new Link("b" + i, i));
      sources.add(
          Source.over("s" + i, List.of(List.of("trunk", "a" + i), List.of("trunk", "b" + i))));
    }
    return new Network(Settings.DEFAULT.withSharing(Sharing.MAX_MIN), links, sources);
  }

  @Test
  void aLinkThatGoesDownDoesNotWaitForTheSolveUnderWay() throws Exception {
    weir.publish(slow());

    try (TestJob job = new TestJob(connection, "weir.rounds=1000000", "weir.time-limit=1h")) {
      await().atMost(Child.PATIENCE).until(() -> circulated(job) > 100);
      weir.put(new StateOverride("trunk", LinkState.DOWN));

      assertThat(weir.snapshot(Child.PATIENCE).epoch().getStatus()).isEqualTo("optimal");
      assertThat(Records.epochs(connection)).allMatch(epoch -> epoch.getTotalRate() == 0);
    }
  }

  @Test
  void aRecordThatChangesNoRateCausesNoSolve() throws Exception {
    Network network = Backbones.tunnels(8, 40, 2);
    weir.publish(network);

    try (TestJob job = new TestJob(connection)) {
      Epoch solved = weir.snapshot(Child.PATIENCE).epoch();
      weir.put(new Node("1", 3, 4));
      weir.put(network.links().get(0));
      weir.put(network.sources().get(0));
      Records.send(connection, "link/bad", "{\"capacity\": -1}");
      weir.snapshot(Child.PATIENCE);

      assertThat(solved.getRounds()).isPositive();
      assertThat(Records.epochs(connection))
          .filteredOn(epoch -> epoch.getEpoch() > solved.getEpoch())
          .isNotEmpty()
          .allMatch(epoch -> epoch.getRounds() == 0);
    }
  }

  private static long circulated(TestJob job) {
    return METRICS.findOperatorMetricGroups(job.id(), "^feedback$").stream()
        .mapToLong(group -> group.getIOMetricGroup().getNumRecordsInCounter().getCount())
        .sum();
  }
}
