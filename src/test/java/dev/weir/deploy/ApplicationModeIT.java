package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.embedded.EmbeddedKafka;
import dev.weir.embedded.Ports;
import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Recovery;
import dev.weir.testing.StandaloneCluster;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The job as Kubernetes runs it: in application mode, with failover, and here over mutual TLS. */
class ApplicationModeIT {
  private static final String PASSWORD = "staple-horse-battery";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void waitsForKafkaAndOutlivesItsJobManagerOverTls() throws IOException {
    Map<String, String> tls = tls();
    Path properties = write("client.properties", tls);
    int port = Ports.free();
    Connection connection =
        Connection.to(Ports.LOOPBACK + ":" + port)
            .withProperties(Clients.readProperties(properties));
    Map<String, String> settings = new HashMap<>(tls);
    settings.put("listener.security.protocol.map", "CLIENTS:SSL,CONTROLLER:PLAINTEXT");
    settings.put("ssl.client.auth", "required");

    try (StandaloneCluster cluster =
        StandaloneCluster.application(
            folder.resolve("flink"),
            connection,
            "execution.checkpointing.interval=1s",
            "weir.client-properties=" + properties)) {
      await().atMost(Child.PATIENCE).until(() -> cluster.logs().contains("Waiting for Kafka"));
      try (EmbeddedKafka broker = new EmbeddedKafka(folder.resolve("kafka"), port, settings)) {
        String brokers = "--bootstrap=" + broker.bootstrap();
        String login = "--client-properties=" + properties;
        await()
            .atMost(Child.PATIENCE)
            .until(() -> Weir.run("status", brokers, login).status() == 0);
        failOver(cluster, connection);

        assertThat(Weir.run("publish", "jobs/line.json", "--replace", brokers, login).status())
            .isZero();
        assertThat(Weir.run("snapshot", brokers, login).out()).containsPattern("video +7.5 ");
        Path distrustful = write("distrustful.properties", Map.of());
        Weir refused = Weir.run("snapshot", brokers, "--client-properties=" + distrustful);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.messages()).hasLineCount(1).contains("certification path");
      }
      assertThat(cluster.logs()).doesNotContain(PASSWORD);
    }
  }

  private static void failOver(StandaloneCluster cluster, Connection connection)
      throws IOException {
    String job = "/jobs/" + cluster.rest("/jobs").findValue("id").asText();
    try (Audit audit = new Audit(connection)) {
      try (Churn churn = new Churn(connection)) {
        audit.alive();
        await().atMost(Child.PATIENCE).until(() -> checkpoints(cluster, job, "completed") > 0);
        long began = System.nanoTime();
        cluster.replaceJobManager();
        // The tasks go on for a while without their JobManager.
        await()
            .atMost(Child.PATIENCE)
            .ignoreExceptionsInstanceOf(IOException.class)
            .until(
                () ->
                    checkpoints(cluster, job, "restored") > 0
                        && checkpoints(cluster, job, "completed") > 0);
        audit.alive();
        Recovery.report("kill -9 and replacement of the JobManager", began);
      }
      audit.assertSettled();
    }
    assertThat(cluster.rest("/jobs").path("jobs")).hasSize(1);
  }

  private static int checkpoints(StandaloneCluster cluster, String job, String kind)
      throws IOException {
    return cluster.rest(job + "/checkpoints").path("counts").path(kind).asInt();
  }

  /** Makes a certificate for loopback, which the broker and its clients both show and trust. */
  private Map<String, String> tls() throws IOException {
    String store = folder.resolve("keys.p12").toString();
    List<String> keytool =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
    keytool.addAll(
        List.of("-genkeypair -keyalg EC -dname CN=weir -ext san=ip:127.0.0.1".split(" ")));
    keytool.addAll(List.of("-keystore", store, "-storepass", PASSWORD));
    try (Child made = new Child(new ProcessBuilder(keytool), folder.resolve("keytool.log"))) {
      assertThat(made.exit()).as(made.output()).isZero();
    }
    return Map.of(
        "ssl.keystore.location", store,
        "ssl.keystore.password", PASSWORD,
        "ssl.truststore.location", store,
        "ssl.truststore.password", PASSWORD);
  }

  private Path write(String name, Map<String, String> tls) throws IOException {
    List<String> lines = new ArrayList<>(List.of("security.protocol=SSL"));
    tls.forEach((key, value) -> lines.add(key + "=" + value));
    return Files.write(folder.resolve(name), lines);
  }
}
