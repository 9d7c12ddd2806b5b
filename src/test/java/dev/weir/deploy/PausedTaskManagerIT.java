package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.StandaloneCluster;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** A TaskManager that Flink has given up on, and that wakes with records still to send. */
class PausedTaskManagerIT {
  private static final Duration LINGER = Duration.ofMillis(1500);

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void itsLateRecordsLeaveNoStaleRateAndNoReaderStuck() throws IOException {
    Connection connection = SharedBroker.fresh();
    try (StandaloneCluster cluster =
        new StandaloneCluster(folder, "Default", "heartbeat.timeout=6s")) {
      // Records linger in the producers, so that the pause is sure to find some.
      cluster.run(connection, "parallelism.default=2", "weir.kafka.linger.ms=" + LINGER.toMillis());
      try (Audit audit = new Audit(connection)) {
        boolean late = false;
        // On waking, the producer races Flink's order to stop, and now and then loses.
        for (int turn = 0; turn < 5 && !late; turn++) {
          late = writesLate(cluster.taskManager(turn % 2), cluster, audit, connection);
        }

        assertThat(late).as("a late record").isTrue();
        audit.assertRepaired();
      }
    }
  }

  private static boolean writesLate(
      Child paused, StandaloneCluster cluster, Audit audit, Connection connection)
      throws IOException {
    awaitTaskManagers(cluster, 2);
    try (Churn churn = new Churn(connection)) {
      audit.alive();
      LockSupport.parkNanos(LINGER.toNanos() / 2);
      paused.signal("STOP");
      awaitTaskManagers(cluster, 1);
    }
    long epoch = audit.alive().epoch().getEpoch();
    int written = Records.all(connection, Topic.ALLOCATIONS).size();
    paused.signal("CONT");
    awaitTaskManagers(cluster, 2);
    return Records.all(connection, Topic.ALLOCATIONS).stream()
        .skip(written)
        .anyMatch(record -> Stamped.of(record, Encoding::allocation).epoch() < epoch);
  }

  private static void awaitTaskManagers(StandaloneCluster cluster, int count) {
    await()
        .atMost(Child.PATIENCE)
        .until(() -> cluster.rest("/overview").path("taskmanagers").asInt() == count);
  }
}
