package dev.weir.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.model.Link;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.LoopbackRegistry;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The job and the commands with a schema registry that comes and goes. */
class RegistryIT {
  @RegisterExtension static final MiniClusterExtension FLINK = TestJob.cluster(new Configuration());

  private static final String FRAMED = "weir.encoding=registry";
  private static final Schema CAPACITY =
      LoopbackRegistry.record("{'name': 'capacity', 'type': 'int'}");
  private static final Schema DEMAND =
      LoopbackRegistry.record(
          "{'name': 'demand', 'type': 'double'}, {'name': 'route', 'type': {'type': 'array', 'items': 'string'}}");

  private final LoopbackRegistry registry = new LoopbackRegistry();
  private final Connection connection = SharedBroker.fresh();
  private final WeirClient client = new WeirClient(connection);
  private final String url = "weir.schema-registry.url=" + registry.url();

  @TempDir Path folder;

  RegistryIT() throws IOException {}

  @AfterEach
  void stop() throws IOException {
    client.close();
    registry.close();
  }

  private void send(String key, byte[] value) throws IOException {
    Records.send(connection, key.getBytes(UTF_8), value);
  }

  private Weir weir(String... words) {
    List<String> all = new ArrayList<>(List.of(words));
    all.add("--bootstrap=" + connection.bootstrap());
    all.add("--topic-prefix=" + connection.topicPrefix());
    return Weir.run(all.toArray(String[]::new));
  }

  private double rate(String source) throws IOException {
    return client.snapshot(Child.PATIENCE).sources().get(source).rate();
  }

  /** Reads a key's last record as any consumer would, and checks its subject. */
  private GenericRecord last(Topic topic, String key) throws IOException {
    byte[] value =
        Records.all(connection, topic).stream()
            .filter(record -> record.key() == null || new String(record.key(), UTF_8).equals(key))
            .reduce((earlier, later) -> later)
            .orElseThrow()
            .value();
    assertThat(registry.versions(topic.in(connection) + "-value"))
        .containsExactly(ByteBuffer.wrap(value).getInt(1));
    return registry.read(value);
  }

  @Test
  void recordsGoInAndOutInItsFramingAndEveryCommandReadsThem() throws Exception {
    registry.requireUser("weir:hush");
    Path login = Files.writeString(folder.resolve("login"), "basic.auth.user.info=weir:hush\n");
    String[] reach = {"--schema-registry=" + registry.url(), "--client-properties=" + login};
    assertThatThrownBy(() -> new TestJob(connection, FRAMED, url)).hasMessageContaining("401");

    try (TestJob job = new TestJob(connection, FRAMED, url, "weir.client-properties=" + login)) {
      Schema settings =
          LoopbackRegistry.record(
              "{'name': 'sharing', 'type': 'string'}, {'name': 'unit', 'type': 'string'}");
      send("settings", registry.frame(settings, "max-min", "Mbit/s"));
      send("link/a", registry.frame(CAPACITY, 10));
      send("source/video", registry.frame(DEMAND, 12.0, List.of("a")));
      byte[] unknown = LoopbackRegistry.frame(9, CAPACITY, 1);
      send("link/a", unknown);
      client.put(new Link("b", 4, "A", "B"));
      client.put(Source.between("routed", "A", "B", 1));
      Snapshot seen = client.snapshot(Child.PATIENCE);

      GenericRecord video = last(Topic.ALLOCATIONS, "video");
      assertThat((double) video.get("rate")).isCloseTo(10, within(1e-6));
      assertThat(video.getSchema().getField("state").schema().getType())
          .isEqualTo(Schema.Type.STRING);
      assertThat(video.get("state")).hasToString("SHORT");
      assertThat(video.get("routeRates")).isNull();
      GenericRecord routed = last(Topic.ALLOCATIONS, "routed");
      assertThat(routed.get("routes")).hasToString("[[b]]");
      assertThat((double) ((List<?>) routed.get("routeRates")).get(0)).isCloseTo(4, within(1e-6));
      assertThat(seen.sources().get("routed").routes()).containsExactly(List.of("b"));
      assertThat((double) last(Topic.LINKS, "b").get("waterLevel"))
          .isCloseTo(4, within(1e-6))
          .isEqualTo(seen.links().get("b").waterLevel());
      assertThat(last(Topic.EPOCHS, "").get("unit")).hasToString("Mbit/s");
      await()
          .atMost(Child.PATIENCE)
          .until(() -> !Records.all(connection, Topic.REJECTED).isEmpty());
      var rejected = Records.all(connection, Topic.REJECTED).get(0);
      assertThat(rejected.value()).isEqualTo(unknown);
      assertThat(Records.header(rejected, "reason")).contains("no schema with the id 9");

      assertThat(weir("snapshot").out()).containsPattern("video +10 ");
      assertThat(weir("explain", "video", reach[0], reach[1]).out()).contains("video", "12");
      assertThat(weir("explain", "video").err()).contains("give --schema-registry");
      Path file =
          Files.writeString(
              folder.resolve("more.json"),
              "{\"unit\": \"Gbit/s\", \"links\": [{\"id\": \"c\", \"capacity\": 2}], \"sources\": []}");
      assertThat(weir("publish", file.toString()).err()).contains("give --schema-registry");
      assertThat(weir("publish", file.toString(), reach[0], reach[1]).status()).isZero();
      assertThat(client.snapshot(Child.PATIENCE).links().get("c").capacity()).isEqualTo(2000);
    }
  }

  @Test
  void anOutageDelaysRecordsAndSavepointsNeedNoRegistry() throws Exception {
    String savepoint;
    try (TestJob job = new TestJob(connection, url)) {
      send("link/a", registry.frame(CAPACITY, 10));
      client.put(Source.of("video", "a"));
      assertThat(rate("video")).isCloseTo(10, within(1e-6));

      registry.close();
      send("link/a", registry.frame(CAPACITY, 8));
      assertThat(rate("video")).as("its schema is known").isCloseTo(8, within(1e-6));
      Weir warned = weir("status", "--timeout=60", "--schema-registry=" + registry.url());
      assertThat(warned.out()).startsWith("healthy").contains("warning: ", registry.url());

      send("source/backup", registry.frame(DEMAND, 6.0, List.of("a")));
      assertNamedByStatus();
      savepoint = job.stop(folder, false);
    }
    try (TestJob job = new TestJob(connection, FRAMED, url, savepoint)) {
      assertNamedByStatus();
      registry.start();
      assertThat(rate("backup")).isCloseTo(6, within(1e-6));
      assertThat(last(Topic.ALLOCATIONS, "backup").get("state")).hasToString("MET");
      await().atMost(Child.PATIENCE).until(() -> weir("status").status() == 0);
      savepoint = job.stop(folder, false);
    }
    registry.close();
    try (TestJob job = new TestJob(connection, savepoint)) {
      client.put(new Link("a", 7));
      assertThat(rate("video")).isCloseTo(1, within(1e-6));
      assertThat(Records.all(connection, Topic.REJECTED)).isEmpty();
    }
  }

  private void assertNamedByStatus() {
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(weir("status", "--timeout=2").out())
                    .contains(
                        "not healthy", "waits, since the schema registry at " + registry.url())
                    .doesNotContain("no job"));
  }
}
