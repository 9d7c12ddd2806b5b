package dev.weir.deploy;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** A TaskManager that Flink has given up on, and that wakes with records still to send. */
class PausedTaskManagerIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void itsLateRecordsLeaveNoStaleRateAndNoReaderStuck() throws IOException {
    Connection connection = SharedBroker.fresh();
    try (StandaloneCluster cluster = new StandaloneCluster(folder, "Default")) {
      // Records linger in the producers, so that the pause is sure to find some.
      cluster.run(connection, "parallelism.default=2", "weir.kafka.linger.ms=1500");
      try (Audit audit = new Audit(connection)) {
        Child paused = cluster.taskManager(0);
        try (Churn churn = new Churn(connection)) {
          audit.alive();
          paused.signal("STOP");
          await()
              .atMost(Child.PATIENCE)
              .until(() -> cluster.rest("/overview").path("taskmanagers").asInt() == 1);
        }
        long epoch = audit.alive().epoch().getEpoch();
        int written = Records.all(connection, Topic.ALLOCATIONS).size();

        paused.signal("CONT");

        await()
            .alias("a late record")
            .atMost(Child.PATIENCE)
            .until(
                () ->
                    Records.all(connection, Topic.ALLOCATIONS).stream()
                        .skip(written)
                        .anyMatch(
                            record -> Stamped.of(record, Encoding::allocation).epoch() < epoch));
        audit.assertRepaired();
      }
    }
  }
}
