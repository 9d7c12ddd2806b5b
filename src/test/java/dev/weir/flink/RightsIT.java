package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.embedded.EmbeddedKafka;
import dev.weir.embedded.Ports;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.EpochReader;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The least rights that docs/reference/options.md gives, on a broker that allows nothing else. */
class RightsIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"open\"";
  private static final List<String> USERS = List.of("admin", "job", "writer", "batcher", "reader");
  private static final List<String> OUTPUTS = List.of("allocations", "links", "epochs");

  @TempDir static Path folder;
  private static EmbeddedKafka broker;

  @BeforeAll
  static void startBroker() throws Exception {
    String users = USERS.stream().map(" user_%s=\"open\""::formatted).collect(Collectors.joining());
    broker =
        new EmbeddedKafka(
            folder.resolve("kafka"),
            Ports.free(),
            Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                    LOGIN.formatted("admin") + users + ";",
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:admin;User:ANONYMOUS"));
    Topics.create(as("admin"), 1);
    List<AclBinding> rights = new ArrayList<>();
    for (String topic : OUTPUTS) {
      rights.add(onTopic("job", AclOperation.READ, topic));
      rights.add(onTopic("job", AclOperation.WRITE, topic));
      rights.add(onTopic("reader", AclOperation.READ, topic));
    }
    rights.add(onTopic("job", AclOperation.READ, "topology"));
    rights.add(onTopic("job", AclOperation.WRITE, "rejected"));
    rights.add(onIds("job", "weir."));
    rights.add(onTopic("writer", AclOperation.WRITE, "topology"));
    rights.add(onTopic("batcher", AclOperation.WRITE, "topology"));
    rights.add(onIds("batcher", "weir.topology"));
    try (Admin admin = Clients.admin(as("admin"))) {
      admin.createAcls(rights).all().get();
      await()
          .atMost(Child.PATIENCE)
          .until(
              () ->
                  admin.describeAcls(AclBindingFilter.ANY).values().get().size() == rights.size());
    }
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static AclBinding onTopic(String user, AclOperation right, String topic) {
    return allow(
        user, right, new ResourcePattern(ResourceType.TOPIC, "weir." + topic, PatternType.LITERAL));
  }

  private static AclBinding onIds(String user, String prefix) {
    return allow(
        user,
        AclOperation.WRITE,
        new ResourcePattern(ResourceType.TRANSACTIONAL_ID, prefix, PatternType.PREFIXED));
  }

  private static AclBinding allow(String user, AclOperation right, ResourcePattern resource) {
    return new AclBinding(
        resource, new AccessControlEntry("User:" + user, "*", right, AclPermissionType.ALLOW));
  }

  private static Connection as(String user) {
    return Connection.to(broker.bootstrap())
        .withProperties(
            Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", LOGIN.formatted(user) + ";"));
  }

  private static Path fileOf(String user) throws IOException {
    return Files.write(
        folder.resolve(user + ".properties"),
        as(user).properties().entrySet().stream().map(Object::toString).toList());
  }

  private static Weir run(String user, String... command) throws IOException {
    List<String> all = new ArrayList<>(List.of(command));
    all.addAll(List.of("--bootstrap=" + broker.bootstrap(), "--client-properties=" + fileOf(user)));
    return Weir.run(all.toArray(String[]::new));
  }

  private static long adminThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("kafka-admin-client-thread"))
        .count();
  }

  @Test
  void aJobAWriterAndAReaderGetByOnThem() throws Exception {
    Weir plain = run("writer", "publish", "jobs/line.json");
    assertThat(plain.status()).as(plain.err()).isZero();
    assertThat(plain.err()).contains("may not use transactional ids that start with weir.topology");
    Weir batch = run("batcher", "publish", "jobs/line.json");
    assertThat(batch.status()).as(batch.err()).isZero();
    assertThat(batch.err()).doesNotContain("transaction");
    assertThat(run("writer", "publish", "jobs/line.json", "--replace").err())
        .contains("may not read weir.topology");
    assertThat(run("reader", "publish", "jobs/line.json").err())
        .contains("no rights to the topic weir.topology");

    // The connector cannot find this one, since the job may not read that topic.
    try (Transaction killed = new Transaction(as("job"), "weir.rejected-5-3")) {
      killed.send(new ProducerRecord<>("weir.rejected", new byte[1])).flush();
    }
    Records.send(as("writer"), "link/west", "{}");
    long threads = adminThreads();

    long epoch = 0;
    for (String delivery : List.of("exactly-once", "at-least-once")) {
      try (TestJob job =
              new TestJob(
                  as("job"),
                  "weir.client-properties=" + fileOf("job"),
                  "weir.delivery=" + delivery,
                  "parallelism.default=2",
                  "restart-strategy.type=none",
                  "execution.checkpointing.interval=300ms");
          WeirClient reader = new WeirClient(as("reader"));
          EpochReader epochs = reader.epochs()) {
        Snapshot next = epochs.next(Child.PATIENCE).orElseThrow();
        next = next.epoch().getEpoch() > epoch ? next : epochs.next(Child.PATIENCE).orElseThrow();
        epoch = next.epoch().getEpoch();
        assertThat(next.sources().get("video").rate()).isCloseTo(7.5, within(1e-7));
        await()
            .atMost(Child.PATIENCE)
            .until(() -> !Records.all(as("admin"), Topic.REJECTED).isEmpty());
      }
    }
    Weir snapshot = run("reader", "snapshot");
    assertThat(snapshot.out()).contains("video");
    assertThat(snapshot.err()).contains("no rights to the topic weir.topology");
    assertThat(run("reader", "watch", "--epochs=1").out()).contains("video");
    await().atMost(Duration.ofSeconds(30)).until(() -> adminThreads() <= threads);
  }
}
