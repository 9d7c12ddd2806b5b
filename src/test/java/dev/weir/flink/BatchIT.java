package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.avro.Epoch;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Batch;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.BatchMark;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.kafka.TopologyLog;
import dev.weir.topics.write.TopologyWriter;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.test.junit5.InjectMiniCluster;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * No epoch covers a part of a batch. All sources of a batch have one demand, so an epoch's total
 * demand tells whether it is of a network that ever existed.
 */
class BatchIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final String OFTEN = "execution.checkpointing.interval=200ms";
  private static final Link LINK = new Link("a", 1e18);

  private static MiniCluster cluster;

  private final Connection connection;
  private final WeirClient weir;

  BatchIT() throws IOException {
    connection = SharedBroker.fresh();
    weir = new WeirClient(connection);
  }

  @AfterEach
  void close() throws IOException {
    weir.close();
  }

  private static List<Source> sources(String group, int count, double demand) {
    return IntStream.range(0, count)
        .mapToObj(i -> Source.of(group + i, "a").withDemand(demand).withMaxRate(1))
        .toList();
  }

  private static String json(double demand) {
    return "{\"route\": [\"a\"], \"maxRate\": 1, \"demand\": " + demand + "}";
  }

  private List<Double> totals() {
    return Records.epochs(connection).stream().map(Epoch::getTotalDemand).distinct().toList();
  }

  private double total() throws IOException {
    return weir.snapshot(Child.PATIENCE).epoch().getTotalDemand();
  }

  @Test
  void aNewSourceCountsAsTheBatchLeavesIt() throws Exception {
    Topics.create(connection, 1);
    try (TestJob job = new TestJob(connection)) {
      Batch batch = weir.batch().put(LINK);
      sources("s", 3, 1).forEach(batch::put);
      batch.put(sources("s", 1, 10).get(0)).removeSource("s1").commit();
      assertThat(weir.snapshot(Child.PATIENCE).sources()).containsOnlyKeys("s0", "s2");
      assertThat(total()).isEqualTo(11);
    }
  }

  @Test
  void writersThatOverlapOnThreePartitionsStayWholeThroughCheckpointsAndARescale(
      @TempDir Path folder) throws Exception {
    Topics.create(connection, 3);
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Void> publishing =
        repeat(
            done,
            (client, n) ->
                client.publish(
                    new Network(Settings.DEFAULT, List.of(LINK), sources("p", 5003, n))));
    FutureTask<Void> batching =
        repeat(
            done,
            (client, n) -> {
              Batch batch = client.batch();
              sources("b", 101, n * 0x1p26).forEach(batch::put);
              assertThat(batch.commit()).isTrue();
              client.put(new Node("between batches", n, 0));
            });
    String restore = "pipeline.name=first";
    try {
      for (int tasks : new int[] {2, 3}) {
        try (TestJob job =
            new TestJob(connection, OFTEN, restore, "parallelism.default=" + tasks)) {
          int before = totals().size();
          await().atMost(Child.PATIENCE).until(() -> totals().size() >= before + 10);
          restore = job.stop(folder, false);
        }
      }
    } finally {
      done.set(true);
    }
    publishing.get();
    batching.get();

    assertThat(totals())
        .allSatisfy(
            total -> {
              assertThat(total % 0x1p26 % 5003).isZero();
              assertThat(Math.floor(total / 0x1p26) % 101).isZero();
            });
  }

  private interface Writing {
    void write(WeirClient client, int round) throws IOException;
  }

  private FutureTask<Void> repeat(AtomicBoolean done, Writing writing) {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              try (WeirClient client = new WeirClient(connection)) {
                for (int round = 1; !done.get(); round++) {
                  writing.write(client, round);
                  LockSupport.parkNanos(Duration.ofMillis(40).toNanos());
                }
              }
              return null;
            });
    new Thread(task, "writer").start();
    return task;
  }

  @Test
  void onOnePartitionEveryKindOfTransactionIsWhole(@TempDir Path folder) throws Exception {
    weir.put(LINK);
    String restore;
    try (Transaction other = new Transaction(connection, connection.topicPrefix() + "-other")) {
      try (TestJob job = new TestJob(connection, OFTEN)) {
        assertThat(total()).isZero();
        foreignTransactions(other);
        aBatchLargerThanATaskHolds();
        aWriterThatHangs();
        aBatchWhoseLastMarkIsGone(other);
        restore = stopWithinABatch(other, job, folder);
      }
      try (TestJob job = new TestJob(connection, OFTEN, restore, "parallelism.default=2")) {
        // The restored job has all that Kafka shows, and must wait all the same.
        await().atMost(Child.PATIENCE).until(() -> hasCheckpointed(job));
        other.commit();
        await().atMost(Child.PATIENCE).until(() -> total() == 5 + 6 + 3);
      }
    }
    assertThat(totals()).isSubsetOf(0.0, 12_000.0, 24_000.0, 120_000.0, 2.0, 4.0, 14.0);
  }

  private static boolean hasCheckpointed(TestJob job) {
    return cluster.triggerCheckpoint(job.id()).handle((path, failed) -> failed == null).join();
  }

  @BeforeAll
  static void remember(@InjectMiniCluster MiniCluster running) {
    cluster = running;
  }

  /** Each takes the job several fetches to read. */
  private void foreignTransactions(Transaction other) throws IOException {
    for (int demand = 1; demand <= 2; demand++) {
      for (int i = 0; i < 12_000; i++) {
        other.send(other.record(0, "source/s" + i, json(demand)));
      }
      other.commit();
    }
    await().atMost(Child.PATIENCE).until(() -> total() == 24_000);
  }

  private void aBatchLargerThanATaskHolds() throws IOException {
    Batch batch = weir.batch();
    for (int demand = 1; demand <= 10; demand++) {
      sources("s", 12_000, demand).forEach(batch::put);
    }
    batch.commit();
    assertThat(total()).isEqualTo(120_000);
    weir.replace(new Network(Settings.DEFAULT, List.of(LINK), List.of()));
    assertThat(total()).isZero();
  }

  /** To Kafka it is as good as dead. When it wakes, it writes the batch again. */
  private void aWriterThatHangs() throws Exception {
    List<Update> updates =
        sources("s", 2, 1).stream()
            .map(one -> Update.put(EntryType.SOURCE, one.id(), one))
            .toList();
    long end = TopologyLog.of(connection).ends()[0];
    CompletableFuture<Void> wake = new CompletableFuture<>();
    Connection brief = connection.withProperties(Map.of("transaction.timeout.ms", "2000"));
    try (TopologyWriter writer = new TopologyWriter(brief, note -> {})) {
      FutureTask<Boolean> hanging =
          new FutureTask<>(() -> writer.commit(updates, sent -> wake.join()));
      new Thread(hanging, "writer").start();
      try {
        await().atMost(Child.PATIENCE).until(() -> TopologyLog.of(connection).ends()[0] > end);
        weir.put(new Link("behind it", 1));
        Snapshot epoch = weir.snapshot(Child.PATIENCE);
        assertThat(epoch.links()).containsKey("behind it");
        assertThat(epoch.sources()).isEmpty();
      } finally {
        wake.complete(null);
      }
      assertThat(hanging.get()).isTrue();
    }
    assertThat(total()).isEqualTo(2);
  }

  private static ProducerRecord<byte[], byte[]> marked(
      Transaction writer, String id, double demand, BatchMark mark) {
    ProducerRecord<byte[], byte[]> record = writer.record(0, "source/" + id, json(demand));
    mark.addTo(record.headers());
    return record;
  }

  /** Compaction leaves such a batch. */
  private void aBatchWhoseLastMarkIsGone(Transaction other) throws IOException {
    other.send(marked(other, "s0", 2, new BatchMark(1, 1, true, false)));
    other.send(other.record(0, "source/s1", json(2))).commit();
    await().atMost(Child.PATIENCE).until(() -> total() == 4);
  }

  /** A transaction that stays open hides the second half of a batch that is committed. */
  private String stopWithinABatch(Transaction other, TestJob job, Path folder) throws Exception {
    try (Transaction batch = new Transaction(connection, connection.topicPrefix() + "-batch")) {
      batch.send(marked(batch, "s0", 5, new BatchMark(2, 1, true, false))).flush();
      Records.send(connection, "shows how far the job has read", "");
      other.send(other.record(0, "source/s2", json(3))).flush();
      batch.send(marked(batch, "s1", 6, new BatchMark(2, 1, false, true))).commit();
      await()
          .atMost(Child.PATIENCE)
          .until(() -> !Records.all(connection, Topic.REJECTED).isEmpty());
    }
    return job.stop(folder, false);
  }
}
