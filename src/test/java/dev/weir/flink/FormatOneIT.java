package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.Examples;
import dev.weir.embedded.EmbeddedWeir;
import dev.weir.model.Link;
import dev.weir.testing.Child;
import dev.weir.testing.Fixtures;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * State that format version 1 wrote. It holds jobs/line.json under absolute shortfall, from seven
 * records on the topic {@code one.topology}, and an eighth record for the link east was rejected.
 */
class FormatOneIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  /** West is 2 short, so its two sources lose 1 each. Trading has its 8, and mirror the rest. */
  private static void assertLine(Snapshot epoch) {
    assertThat(epoch.sources()).containsOnlyKeys("backup", "mirror", "trading", "video");
    assertThat(Examples.rates(epoch.toResult()))
        .containsExactly(new double[] {2, 4, 8, 8}, within(1e-7));
  }

  @Test
  void aSavepointRestores() throws Exception {
    Connection connection = SharedBroker.fresh().withTopicPrefix("one");
    try (WeirClient weir = new WeirClient(connection)) {
      // In place of the records that the savepoint has read: only it can know the network.
      for (int offset = 0; offset < 8; offset++) {
        weir.put(new Link("east", 1));
      }
      weir.flush();
      try (TestJob job =
          new TestJob(
              connection, "execution.state-recovery.path=file://" + Fixtures.of(1, "savepoint"))) {
        Snapshot restored = weir.snapshot(Child.PATIENCE);
        assertLine(restored);
        assertThat(restored.epoch().getEpoch()).as("epochs go on from the saved one").isEqualTo(2);
        assertThat(restored.epoch().getRounds())
            .as("a round a level, at the saved prices")
            .isEqualTo(2);
      }
    }
  }

  @Test
  void aDataDirectoryOpens(@TempDir Path folder) throws IOException {
    Fixtures.unpackDataDirectory(1, folder);

    try (EmbeddedWeir embedded = new EmbeddedWeir(folder, 0, Map.of("weir.topic-prefix", "one"));
        WeirClient weir = new WeirClient(embedded.connection())) {
      assertLine(weir.snapshot(Child.PATIENCE));
      assertThat(Records.all(embedded.connection(), Topic.REJECTED))
          .as("it read nothing twice")
          .allMatch(record -> record.offset() == 0);
    }
  }
}
