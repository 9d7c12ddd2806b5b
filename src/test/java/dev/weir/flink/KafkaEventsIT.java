package dev.weir.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.allocation.Examples;
import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.test.junit5.InjectMiniCluster;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Ordinary things that happen to topics, and leases. A link of 10 is shared equally throughout. */
class KafkaEventsIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final String SOURCE = "{\"route\": [\"a\"]}";
  private static final String ONE_TASK = "parallelism.default=1";

  private final Connection connection;
  private final WeirClient weir;
  private final Admin admin;
  private final KafkaProducer<byte[], byte[]> producer;
  @TempDir Path folder;

  KafkaEventsIT() throws IOException {
    connection = SharedBroker.fresh();
    weir = new WeirClient(connection);
    admin = Clients.admin(connection);
    producer = Clients.producer(connection);
  }

  @AfterEach
  void close() throws IOException {
    weir.close();
    admin.close();
    producer.close();
  }

  private void send(Topic topic, int partition, long time, String key, byte @Nullable [] value)
      throws Exception {
    producer
        .send(
            new ProducerRecord<>(topic.in(connection), partition, time, key.getBytes(UTF_8), value))
        .get();
  }

  private void send(int partition, long time, String key, @Nullable String json) throws Exception {
    send(Topic.TOPOLOGY, partition, time, key, json == null ? null : json.getBytes(UTF_8));
  }

  private Snapshot snapshot() throws IOException {
    return weir.snapshot(Child.PATIENCE);
  }

  private Snapshot assertSharing(String... ids) throws IOException {
    Snapshot epoch = snapshot();
    assertThat(epoch.sources()).containsOnlyKeys(ids);
    assertThat(epoch.sources().values())
        .allSatisfy(one -> assertThat(one.rate()).isCloseTo(10.0 / ids.length, within(1e-7)));
    return epoch;
  }

  /** Asserts that a job which has just started writes an epoch of its own with these sources. */
  private void assertNextRun(long after, String... ids) throws IOException {
    await().atMost(Child.PATIENCE).until(() -> snapshot().epoch().getEpoch() > after);
    assertSharing(ids);
  }

  private void publish(String... ids) throws IOException {
    weir.publish(
        new Network(
            Settings.DEFAULT,
            List.of(new Link("a", 10)),
            Arrays.stream(ids).map(id -> Source.of(id, "a")).toList()));
  }

  private static void assertFails(MiniCluster cluster, TestJob job, String why) throws Exception {
    JobResult result =
        cluster.requestJobResult(job.id()).get(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    assertThat(result.getSerializedThrowable().orElseThrow().getFullStringifiedStackTrace())
        .contains(why);
  }

  @Test
  void theLaterTimestampCountsInARunningARestoredAndAFreshJob() throws Exception {
    Topics.create(connection, 2);
    long now = System.currentTimeMillis();
    String restore;
    long epoch;
    try (TestJob job = new TestJob(connection)) {
      send(0, now, "link/a", "{\"capacity\": 10}");
      send(1, now, "source/removed", null);
      send(0, now, "source/back", null);
      send(0, now, "source/stays", SOURCE);
      assertSharing("stays");
      send(1, now - 1, "link/a", "{\"capacity\": 100}");
      send(1, now + 1, "source/back", SOURCE);
      send(1, now - 1, "source/stays", null);
      epoch = assertSharing("stays", "back").epoch().getEpoch();
      restore = job.stop(folder, false);
    }
    send(0, now - 1, "source/removed", SOURCE);
    for (String start : List.of(restore, "pipeline.name=fresh")) {
      try (TestJob job = new TestJob(connection, start, "parallelism.default=2")) {
        assertNextRun(epoch, "stays", "back");
        epoch = snapshot().epoch().getEpoch();
      }
    }

    weir.replace(Examples.network(List.of(new Link("a", 20)), Source.of("stays", "a")));
    Map<String, Boolean> live = new HashMap<>();
    Records.all(connection, Topic.TOPOLOGY)
        .forEach(
            one -> live.put(new String(one.key(), UTF_8) + one.partition(), one.value() != null));
    live.values().removeIf(value -> !value);
    assertThat(live.keySet().stream().map(key -> key.substring(0, key.length() - 1)))
        .as("a replacement leaves each key in one partition")
        .containsExactlyInAnyOrder("settings", "link/a", "source/stays");
  }

  @Test
  void aLeaseRunsOutAlikeInARunningARestoredAndAFreshJob() throws Exception {
    String lease = "{\"route\": [\"a\"], \"ttl\": 3600}";
    long hour = Duration.ofHours(1).toMillis();
    publish("lasting");
    String restore;
    long epoch;
    try (TestJob job = new TestJob(connection)) {
      send(0, System.currentTimeMillis() - hour, "source/expired", lease);
      send(0, System.currentTimeMillis(), "source/renewed", lease);
      Epoch solved = assertSharing("lasting", "renewed").epoch();

      send(0, System.currentTimeMillis(), "source/renewed", lease);
      Epoch renewal = assertSharing("lasting", "renewed").epoch();
      assertThat(renewal.getRounds()).as("a renewal is covered with no solve").isZero();
      assertThat(renewal.getChecksum()).isEqualTo(solved.getChecksum());

      long expiry = System.currentTimeMillis() + 1000;
      send(0, expiry - hour, "source/renewed", lease);
      await().atMost(Child.PATIENCE).until(() -> snapshot().sources().size() == 1);
      assertThat(assertSharing("lasting").epoch().getStartedAt()).isGreaterThanOrEqualTo(expiry);

      send(0, System.currentTimeMillis(), "source/renewed", lease);
      send(0, System.currentTimeMillis(), "source/brief", lease);
      assertSharing("lasting", "renewed", "brief");
      long soon = System.currentTimeMillis() + 1500;
      send(0, soon - hour, "source/brief", lease);
      restore = job.stop(folder, false);
      await().atMost(Child.PATIENCE).until(() -> System.currentTimeMillis() > soon);
    }
    for (String start : List.of(restore, "pipeline.name=fresh")) {
      List<Epoch> written = Records.epochs(connection);
      epoch = written.get(written.size() - 1).getEpoch();
      try (TestJob job = new TestJob(connection, start, "parallelism.default=2")) {
        assertNextRun(epoch, "lasting", "renewed");
      }
    }
  }

  @Test
  void noLeaseRunsOutWhileAnOpenTransactionMayHideItsRenewal() throws Exception {
    String lease = "{\"route\": [\"a\"], \"ttl\": 3600}";
    long hour = Duration.ofHours(1).toMillis();
    Topics.create(connection, 2);
    send(1, 0, "link/a", "{\"capacity\": 10}");
    try (Transaction killed = new Transaction(connection, connection.topicPrefix() + "-killed")) {
      long epoch;
      try (TestJob job = new TestJob(connection)) {
        assertSharing();
        long expiry = System.currentTimeMillis() + 3000;
        send(0, expiry - hour, "source/live", lease);
        send(0, expiry - hour, "source/dead", lease);
        killed.send(killed.record(0, "node/n", "{\"x\": 0, \"y\": 0}")).flush();
        send(0, System.currentTimeMillis(), "source/live", lease);
        await().atMost(Child.PATIENCE).until(() -> System.currentTimeMillis() > expiry + 500);

        send(1, 0, "source/lasting", SOURCE);
        epoch = assertSharing("live", "dead", "lasting").epoch().getEpoch();
      }
      try (TestJob fresh = new TestJob(connection)) {
        assertNextRun(epoch, "live", "dead", "lasting");
        killed.commit();
        await().atMost(Child.PATIENCE).until(() -> snapshot().sources().size() == 2);
        assertSharing("live", "lasting");
      }
    }
    assertThat(Records.all(connection, Topic.ALLOCATIONS))
        .filteredOn(record -> record.value() == null)
        .extracting(record -> new String(record.key(), UTF_8))
        .containsOnly("dead");
  }

  @Test
  void aRejectedKeyKeepsItsValueForEveryoneAfterCompaction() throws Exception {
    Topics.create(connection, 1);
    Records.send(connection, "settings", "{\"unit\": \"Gbit/s\"}");
    Records.send(connection, "link/a", "{\"capacity\": 1}");
    Records.send(connection, "state/a", "{\"state\": \"up\", \"capacity\": 10}");
    Records.send(connection, "source/x", SOURCE);
    Records.send(connection, "demand/x", "{\"demand\": 5}");
    long lastGood = Records.send(connection, "source/y", SOURCE);
    long epoch;
    try (TestJob job = new TestJob(connection)) {
      for (String key :
          List.of(
              "settings",
              "link/a",
              "state/a",
              "source/x",
              "demand/x",
              "source/y",
              "source/y",
              "source/never")) {
        Records.send(connection, key, "{\"typo\": 1}");
      }
      assertSharing("x", "y");
      Records.compact(connection, record -> record.offset() <= lastGood);
      assertThat(Weir.on(connection, "explain", "x").out()).contains("x gets 5 Gbit/s");
      assertThat(Weir.on(connection, "export").out())
          .contains("Gbit/s", "\"capacity\":10", "\"demand\":5", "\"id\":\"y\"")
          .doesNotContain("never");
      epoch = snapshot().epoch().getEpoch();
    }
    try (TestJob fresh = new TestJob(connection, ONE_TASK)) {
      assertNextRun(epoch, "x", "y");
      Path more =
          Files.writeString(
              folder.resolve("more.json"),
              "{\"links\": [{\"id\": \"b\", \"capacity\": \"500M\"}], \"sources\": []}");
      assertThat(Weir.on(connection, "publish", more.toString()).status()).isZero();
      assertThat(snapshot().links().get("b").capacity()).isEqualTo(0.5);

      weir.removeSource("y");
      weir.flush();
      Records.send(connection, "source/y", "{\"typo\": 1}");
      assertSharing("x");
      assertThat(Weir.on(connection, "explain", "y").err()).contains("there is no source");
    }
  }

  @Test
  void aTopologyThatHasLostRecordsIsRefusedUntilItIsMended(@InjectMiniCluster MiniCluster cluster)
      throws Exception {
    String topic = Topic.TOPOLOGY.in(connection);
    admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
    publish("s");
    String restore;
    try (TestJob job = new TestJob(connection, ONE_TASK)) {
      assertSharing("s");
      restore = job.stop(folder, false);
    }
    admin
        .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(2)))
        .all()
        .get();

    try (TestJob job = new TestJob(connection, ONE_TASK)) {
      assertFails(cluster, job, topic + " has lost records");
    }
    assertThat(Records.all(connection, Topic.ALLOCATIONS)).hasSize(1);
    try (TestJob job = new TestJob(connection, ONE_TASK, restore)) {
      weir.put(Source.of("t", "a"));
      assertSharing("s", "t");
    }

    var compact =
        new AlterConfigOp(new ConfigEntry("cleanup.policy", "compact"), AlterConfigOp.OpType.SET);
    admin
        .incrementalAlterConfigs(
            Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(compact)))
        .all()
        .get();
    await().atMost(Child.PATIENCE).until(() -> Topics.uncompacted(connection).isEmpty());
    publish("s", "t", "u");
    try (TestJob job = new TestJob(connection, ONE_TASK)) {
      assertSharing("s", "t", "u");
    }
  }

  @Test
  void aTopologyThatIsMadeAgainStopsTheJobAndItsSavepoint(@InjectMiniCluster MiniCluster cluster)
      throws Exception {
    String restore;
    try (TestJob job = new TestJob(connection, ONE_TASK)) {
      // With nothing read, no offset gives the new topic away.
      snapshot();
      restore =
          "execution.state-recovery.path="
              + cluster
                  .triggerSavepoint(
                      job.id(), "file://" + folder, false, SavepointFormatType.CANONICAL)
                  .get();
      admin.deleteTopics(List.of(Topic.TOPOLOGY.in(connection))).all().get();
      await().atMost(Child.PATIENCE).until(() -> !Topics.create(connection, 1).isEmpty());
      assertFails(cluster, job, "was deleted and made again");
    }
    try (TestJob job = new TestJob(connection, ONE_TASK, restore)) {
      assertFails(cluster, job, "was deleted and made again");
    }
  }

  @Test
  void aJobGetsPastWhatOthersAndItsEarlierRunsLeftInTheOutputs() throws Exception {
    publish("s", "t");
    long first;
    try (TestJob job = new TestJob(connection, ONE_TASK)) {
      first = assertSharing("s", "t").epoch().getEpoch();
    }
    byte[] staleEnd = Records.all(connection, Topic.EPOCHS).get(0).value();
    long now = System.currentTimeMillis();
    for (Topic topic : List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS, Topic.REJECTED)) {
      send(topic, 0, now, "foreign", "hello".getBytes(UTF_8));
      send(topic, 0, now, "foreign", "{}".getBytes(UTF_8));
      send(topic, 0, now, "foreign", new byte[] {(byte) 0xC3, 1, 2});
    }
    send(Topic.EPOCHS, 0, now, "foreign", null);
    byte[] stale =
        Encoding.AVRO.write(first + 1, new Allocation("s", 99, 0, SourceState.MET, null));
    String allocations = Topic.ALLOCATIONS.in(connection);
    try (Transaction killed = new Transaction(connection, allocations + "-7-1")) {
      killed.send(new ProducerRecord<>(allocations, "s".getBytes(UTF_8), stale)).flush();
    }

    try (TestJob job = new TestJob(connection, "parallelism.default=2")) {
      assertNextRun(first, "s", "t");

      // What a TaskManager that was given up would write.
      send(Topic.ALLOCATIONS, 0, now, "s", stale);
      send(Topic.ALLOCATIONS, 0, now, "gone", stale);
      send(
          Topic.LINKS,
          0,
          now,
          "a",
          Encoding.AVRO.write(first, new LinkStatus("a", 99, 0, 0, null)));
      send(Topic.EPOCHS, 0, now, "", staleEnd);
      await()
          .atMost(Child.PATIENCE)
          .untilAsserted(
              () -> {
                assertThat(Encoding.allocation(last(Topic.ALLOCATIONS, "s")).value().rate())
                    .isCloseTo(5, within(1e-7));
                assertThat(last(Topic.ALLOCATIONS, "gone")).isNull();
                assertThat(Encoding.link(last(Topic.LINKS, "a")).value().capacity()).isEqualTo(10);
                assertThat(last(Topic.EPOCHS, null)).isNotEqualTo(staleEnd);
              });
      assertSharing("s", "t");
    }
  }

  /** Returns the value that compaction would keep for a key, or the last one of any key. */
  private byte @Nullable [] last(Topic topic, @Nullable String key) {
    return Records.all(connection, topic).stream()
        .filter(record -> key == null || Arrays.equals(record.key(), key.getBytes(UTF_8)))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .value();
  }
}
