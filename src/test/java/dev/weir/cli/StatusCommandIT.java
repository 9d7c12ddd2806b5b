package dev.weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.allocation.Backbones;
import dev.weir.model.Link;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.health.JobMonitor;
import dev.weir.topics.health.JobStatus;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.live.Heartbeat;
import dev.weir.web.live.JobTables;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.flink.configuration.Configuration;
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
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The heartbeat of a real job, and what the commands make of it. */
class StatusCommandIT {
  @RegisterExtension
  static final MiniClusterExtension CLUSTER = TestJob.cluster(new Configuration());

  private final Connection connection = SharedBroker.fresh();
  private final String topology = Topic.TOPOLOGY.in(connection);
  private final Admin admin = Clients.admin(connection);

  StatusCommandIT() throws IOException {}

  @AfterEach
  void close() {
    admin.close();
  }

  private Weir weir(String... words) {
    List<String> all = new ArrayList<>(List.of(words));
    all.add("--bootstrap=" + connection.bootstrap());
    all.add("--topic-prefix=" + connection.topicPrefix());
    return Weir.run(all.toArray(String[]::new));
  }

  /** Returns the problems, once the exit status and the verdict are seen to agree. */
  private String status(boolean healthy) throws IOException {
    Weir status = weir("status", "--format=json", healthy ? "--timeout=120" : "--timeout=2");
    JsonNode json = new ObjectMapper().readTree(status.out());
    assertThat(json.get("healthy").asBoolean()).as(status.out()).isEqualTo(healthy);
    assertThat(status.status()).isEqualTo(healthy ? 0 : 1);
    return json.get("problems")
        .valueStream()
        .map(JsonNode::asText)
        .collect(Collectors.joining("\n"));
  }

  @Test
  void namesEachCause() throws Exception {
    assertThat(status(false)).contains("has no topic");
    assertThat(weir("publish", "jobs/line.json").err()).contains("created", topology, "no job");
    assertThat(weir("publish", "jobs/line.json").err())
        .contains("no job")
        .doesNotContain("created");
    assertThat(status(false)).contains("no job", "updates are waiting");
    try (TestJob job = new TestJob(connection, "parallelism.default=1")) {
      assertThat(status(true)).isEmpty();
      assertThat(weir("status").out()).startsWith("healthy").contains("2 links and 4 sources");
      assertThat(weir("snapshot").err()).doesNotContain("note");
      assertThat(weir("publish", "jobs/line.json").err()).doesNotContain("note");
      assertAnOpenTransactionIsNamed();
      assertTrimmedEpochsDoNoHarm();
      assertWarnings();
      try (TestJob second = new TestJob(connection, "parallelism.default=1")) {
        await()
            .atMost(Child.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(weir("status", "--timeout=2").out())
                        .contains("Two jobs", job.id().toString(), second.id().toString()));
      }
    }
    await()
        .atMost(Child.PATIENCE)
        .until(() -> weir("status", "--timeout=2").out().contains("no job"));
  }

  private void assertAnOpenTransactionIsNamed() throws IOException {
    Properties billing = Clients.producing(connection);
    billing.setProperty("transactional.id", "billing-7");
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(billing)) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(topology, "link/x".getBytes(UTF_8), null));
      producer.flush();
      assertThat(status(false)).contains("open transaction", "billing-7", topology);
      producer.abortTransaction();
    }
    assertThat(status(true)).isEmpty();
  }

  private void assertTrimmedEpochsDoNoHarm() throws Exception {
    TopicPartition epochs = new TopicPartition(Topic.EPOCHS.in(connection), 0);
    admin.deleteRecords(Map.of(epochs, RecordsToDelete.beforeOffset(-1))).all().get();
    assertThat(Records.epochs(connection)).isEmpty();
    assertThat(weir("snapshot").out()).containsPattern("video +7.5 ");
    assertThat(weir("explain", "video").out()).contains("7.5");
    assertThat(status(true)).isEmpty();
  }

  private void assertWarnings() throws Exception {
    ConfigResource links =
        new ConfigResource(ConfigResource.Type.TOPIC, Topic.LINKS.in(connection));
    AlterConfigOp delete =
        new AlterConfigOp(new ConfigEntry("cleanup.policy", "delete"), AlterConfigOp.OpType.SET);
    admin.incrementalAlterConfigs(Map.of(links, List.of(delete))).all().get();
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(() -> assertThat(status(true)).contains(links.name(), "cleanup.policy"));
    assertThat(weir("snapshot").err()).containsOnlyOnce("cleanup.policy");
  }

  @Test
  void aKeyInTwoPartitionsIsNamedAndExplainedAsTheJobSolvedIt() throws Exception {
    Topics.create(connection, 2);
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(connection)) {
      long now = System.currentTimeMillis();
      for (int partition = 0; partition < 2; partition++) {
        // Whichever partition is read last, it holds the earlier record of one link.
        for (int link = 0; link < 2; link++) {
          boolean later = link == partition;
          byte[] key = ("link/l" + link).getBytes(UTF_8);
          byte[] value = (later ? "{\"capacity\": 10}" : "{\"capacity\": 100}").getBytes(UTF_8);
          producer.send(
              new ProducerRecord<>(topology, partition, later ? now : now - 1, key, value));
        }
      }
    }
    try (TestJob job = new TestJob(connection, "parallelism.default=1")) {
      assertThat(status(true)).contains("2 keys in two partitions", "link/l0");
      assertThat(JobTables.latest(connection, Child.PATIENCE, warning -> {}).situation().links())
          .extracting(Link::capacity)
          .containsExactly(10.0, 10.0);
    }

    await().atMost(Child.PATIENCE).until(() -> !JobStatus.glance(connection).isEmpty());
    Weir snapshot = weir("snapshot");
    assertThat(snapshot.status()).isZero();
    assertThat(snapshot.err()).contains("no job");
  }

  @Test
  void aJobThatNeverReachesTheOptimumIsNotHealthy() throws Exception {
    try (WeirClient client = new WeirClient(connection);
        TestJob job = new TestJob(connection, "parallelism.default=1", "weir.time-limit=1ns")) {
      for (int seed = 1; seed <= 10; seed++) {
        client.replace(Backbones.backbone(30, 500, seed));
        client.snapshot(Child.PATIENCE);
      }
      assertThat(status(false)).contains("not proved optimal", "round-limit", "weir.time-limit");
    }
  }

  /** The incremental method runs to its limit, which here is far off. */
  @Test
  void aSnapshotSaysThatALiveJobIsBusy() throws Exception {
    try (WeirClient client = new WeirClient(connection);
        TestJob job =
            new TestJob(
                connection,
                "parallelism.default=1",
                "weir.method=incremental",
                "weir.rounds=1000000000",
                "weir.time-limit=10min")) {
      client.snapshot(Child.PATIENCE);
      Weir.on(connection, "publish", "jobs/line.json");
      try (JobMonitor monitor = JobMonitor.start(connection, Duration.ZERO, problems -> {})) {
        await()
            .atMost(Child.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(monitor.problems())
                        .singleElement()
                        .asString()
                        .contains("The job is busy"));
      }
      await()
          .atMost(Child.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(Weir.on(connection, "snapshot", "--timeout=3").err())
                      .contains("it runs, but is busy"));
    }
  }

  @Test
  void aKilledJobIsToldFromAQuietOneWhateverItsClockSays() throws Exception {
    Topics.create(connection, 1);
    admin
        .createTopics(List.of(new NewTopic(Heartbeat.topic(connection), 1, (short) 1)))
        .all()
        .get();
    long tomorrow = System.currentTimeMillis() + Duration.ofDays(1).toMillis();
    byte[] beat = new Heartbeat("job", tomorrow, tomorrow, false, "{}", false).encode();
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(connection)) {
      producer.send(new ProducerRecord<>(Heartbeat.topic(connection), beat)).get();
      producer
          .send(new ProducerRecord<>(Heartbeat.topic(connection), "hello".getBytes(UTF_8)))
          .get();
    }

    assertThat(status(false)).contains("no job", "its last heartbeat was");
  }
}
