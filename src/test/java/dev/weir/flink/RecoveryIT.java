package dev.weir.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.allocation.Backbones;
import dev.weir.allocation.Examples;
import dev.weir.model.Link;
import dev.weir.model.Source;
import dev.weir.testing.Audit;
import dev.weir.testing.BrokerProcess;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Records;
import dev.weir.testing.Recovery;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.test.junit5.InjectMiniCluster;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults and restarts while updates flow. The audit checks every whole epoch on the way. */
class RecoveryIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final String OFTEN = "execution.checkpointing.interval=300ms";

  private static final AtomicInteger KILLED = new AtomicInteger();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"at-least-once", "exactly-once"})
  void savepointsRestoreAtOtherParallelisms(String delivery) throws Exception {
    Connection connection = SharedBroker.fresh();
    Topics.create(connection, 2);
    String restore = "pipeline.name=first";
    try (Audit audit = new Audit(connection)) {
      try (Churn churn = new Churn(connection)) {
        for (int tasks : new int[] {2, 3, 1}) {
          long began = System.nanoTime();
          try (TestJob job =
              new TestJob(
                  connection,
                  OFTEN,
                  restore,
                  "weir.delivery=" + delivery,
                  "parallelism.default=" + tasks)) {
            audit.alive();
            Recovery.report("restore at parallelism " + tasks + ", " + delivery, began);
            restore = job.stop(folder, tasks == 3);
          }
        }
      }
      try (TestJob job = new TestJob(connection, OFTEN, restore, "weir.delivery=" + delivery)) {
        audit.assertSettled();
      }
    }
  }

  @Test
  void aBrokerCrashLosesNothing() throws Exception {
    try (BrokerProcess broker = new BrokerProcess(folder);
        TestJob job = new TestJob(broker.connection(), OFTEN);
        Audit audit = new Audit(broker.connection())) {
      try (Churn churn = new Churn(broker.connection())) {
        audit.alive();
        long began = System.nanoTime();
        broker.crash();
        audit.alive();
        Recovery.report("kill -9 and restart of the broker", began);
      }
      audit.assertSettled();
    }
  }

  @ParameterizedTest
  @CsvSource({"at-least-once, 2", "exactly-once, 1"})
  void whatFollowedTheLastCheckpointIsRedone(
      String delivery, int rejections, @InjectMiniCluster MiniCluster cluster) throws Exception {
    Connection connection = SharedBroker.fresh();
    try (TestJob job =
            new TestJob(
                connection, "execution.checkpointing.interval=1h", "weir.delivery=" + delivery);
        Audit audit = new Audit(connection)) {
      WeirClient weir = audit.client();
      weir.publish(Examples.network(List.of(new Link("a", 10)), Source.of("stays", "a")));
      awaitWritten(connection, "stays");
      cluster.triggerCheckpoint(job.id()).get();
      Records.send(connection, "link/a", "{\"capacity\": -1}");
      weir.put(Source.of("brief", "a"));
      awaitWritten(connection, "brief");
      weir.removeSource("brief");
      long restarts = lastWritten(connection);

      cluster.terminateTaskManager(KILLED.getAndIncrement()).get();
      cluster.startTaskManager();
      FutureTask<Void> settled = new FutureTask<>(() -> settle(audit, connection, rejections));
      new Thread(settled).start();
      await()
          .atMost(Child.PATIENCE)
          .until(
              () ->
                  cluster
                      .triggerCheckpoint(job.id())
                      .handle((path, failed) -> settled.isDone())
                      .get());

      settled.get();
      assertThat(audit.covered().sources()).containsOnlyKeys("stays");
      assertThat(audit.covered().epoch().getEpoch()).isGreaterThan(restarts);
      assertThat(Records.all(connection, Topic.REJECTED)).hasSize(rejections);
    }
  }

  private static Void settle(Audit audit, Connection connection, int rejections)
      throws IOException {
    await()
        .atMost(Child.PATIENCE)
        .until(() -> Records.all(connection, Topic.REJECTED).size() >= rejections);
    audit.assertSettled();
    return null;
  }

  private static List<ConsumerRecord<byte[], byte[]>> uncommitted(Connection connection) {
    return Records.all(
        connection.withProperties(Map.of("isolation.level", "read_uncommitted")),
        Topic.ALLOCATIONS);
  }

  private static long lastWritten(Connection connection) {
    return uncommitted(connection).stream()
        .mapToLong(record -> Stamped.of(record, Encoding::allocation).epoch())
        .max()
        .orElseThrow();
  }

  private static void awaitWritten(Connection connection, String id) {
    await()
        .atMost(Child.PATIENCE)
        .until(
            () ->
                uncommitted(connection).stream()
                    .anyMatch(record -> Arrays.equals(record.key(), id.getBytes(UTF_8))));
  }

  @Test
  void aFreshJobRemovesWhatCompactionHasErasedAllTraceOf() throws Exception {
    Connection connection = SharedBroker.fresh();
    try (WeirClient weir = new WeirClient(connection)) {
      try (Churn churn = new Churn(connection);
          TestJob job = new TestJob(connection)) {
        weir.put(new Link("old link", 1));
        weir.put(Source.of("old source", "old link"));
        assertThat(weir.snapshot(Child.PATIENCE).sources()).containsKey("old source");
      }
      weir.removeLink("old link");
      weir.removeSource("old source");
      Records.compact(connection, record -> new String(record.key(), UTF_8).contains("/old "));
    }
    long began = System.nanoTime();
    try (Churn churn = new Churn(connection);
        TestJob job = new TestJob(connection);
        WeirClient weir = new WeirClient(connection)) {
      weir.snapshot(Child.PATIENCE);
      Recovery.report("a fresh job on a compacted topic", began);
      try (Audit audit = new Audit(connection)) {
        churn.close();
        audit.assertSettled();
        assertThat(audit.covered().sources()).doesNotContainKey("old source");
        assertThat(audit.covered().links()).doesNotContainKey("old link");
      }
    }
  }

  @Test
  void theFirstEpochOfAJobCoversTheWholeBacklog() throws Exception {
    Connection connection = SharedBroker.fresh();
    Topics.create(connection, 3);
    try (WeirClient weir = new WeirClient(connection)) {
      weir.publish(Backbones.backbone(20, 30_000, 1));
      try (TestJob job = new TestJob(connection)) {
        weir.snapshot(Child.PATIENCE);
      }
    }
    assertThat(Records.epochs(connection).get(0).getSources()).isEqualTo(30_000);
  }
}
