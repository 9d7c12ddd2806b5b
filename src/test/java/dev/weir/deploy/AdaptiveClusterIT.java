package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.embedded.EmbeddedKafka;
import dev.weir.embedded.Ports;
import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Detour;
import dev.weir.testing.Recovery;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.StandaloneCluster;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Clients;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The job jar on a real standalone cluster, with the adaptive scheduler. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AdaptiveClusterIT {
  private static final String OFTEN = "execution.checkpointing.interval=1s";
  private static final String PASSWORD = "correct-horse-battery";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"weir\" password=\"%s\"";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static StandaloneCluster cluster;

  @BeforeAll
  static void start() throws IOException {
    cluster = new StandaloneCluster(folder.resolve("flink"), "Adaptive");
  }

  @BeforeEach
  void reset() throws IOException {
    cluster.reset();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  /** A cable is cut and repaired while the cluster loses a TaskManager, and so rescales. */
  @Test
  @Order(1)
  void routesFollowTheCableAcrossAKilledTaskManager() throws IOException {
    Connection connection = SharedBroker.fresh();
    try (WeirClient weir = new WeirClient(connection)) {
      cluster.run(List.of("-p", "4"), connection, OFTEN);
      weir.publish(Detour.NETWORK);
      Detour.assertDirect(weir);
      Detour.cut(weir);
      Detour.assertDetoured(weir);
      Detour.repair(weir);
      Detour.assertDirect(weir);

      cluster.killTaskManager(1);
      Detour.cut(weir);

      Detour.assertDetoured(weir);
      Detour.repair(weir);
      Detour.assertDirect(weir);
    }
  }

  @Test
  void itCarriesOnWithFewerTasksOverSaslAndNoLogHoldsThePassword() throws IOException {
    Path properties = clientProperties("client.properties", PASSWORD);
    try (EmbeddedKafka broker =
        new EmbeddedKafka(folder.resolve("kafka"), Ports.free(), saslBroker())) {
      Connection connection =
          Connection.to(broker.bootstrap()).withProperties(Clients.readProperties(properties));
      cluster.run(List.of("-p", "4"), connection, OFTEN, "weir.client-properties=" + properties);
      try (Audit audit = new Audit(connection)) {
        try (Churn churn = new Churn(connection)) {
          audit.alive();
          await().atMost(Child.PATIENCE).until(() -> parallelism() == 4);
          long began = System.nanoTime();
          cluster.killTaskManager(1);
          audit.alive();
          Recovery.report("kill -9 of a TaskManager, adaptive, no replacement", began);
        }
        audit.assertSettled();
      }
      String job = "/jobs/" + cluster.activeJobs().get(0);
      assertThat(parallelism()).isEqualTo(2);
      assertCommandsLogIn(broker.bootstrap(), properties);
      assertThat(cluster.logs()).contains("SASL_PLAINTEXT").doesNotContain(PASSWORD);
      assertThat(cluster.rest(job + "/config") + " " + cluster.rest(job + "/plan"))
          .doesNotContain(PASSWORD);
    }
  }

  private static int parallelism() throws IOException {
    String job = "/jobs/" + cluster.activeJobs().get(0);
    return cluster.rest(job).path("vertices").path(1).path("parallelism").asInt();
  }

  private void assertCommandsLogIn(String bootstrap, Path properties) throws IOException {
    String brokers = "--bootstrap=" + bootstrap;
    String login = "--client-properties=" + properties;
    assertThat(Weir.run("publish", "jobs/line.json", "--replace", brokers, login).status())
        .isZero();
    assertThat(Weir.run("snapshot", brokers, login).out()).containsPattern("video +7.5 ");

    Weir wrong =
        Weir.run("snapshot", brokers, "--client-properties=" + clientProperties("wrong", "guess"));
    assertThat(wrong.status()).isEqualTo(1);
    assertThat(wrong.messages())
        .hasLineCount(1)
        .contains("Authentication failed")
        .doesNotContain("guess");
    Path malformed = clientProperties("malformed", "a\" " + PASSWORD + " \"b");
    Weir refused = Weir.run("snapshot", brokers, "--client-properties=" + malformed);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("sasl.jaas.config").doesNotContain("horse");
  }

  private Path clientProperties(String name, String password) throws IOException {
    return Files.write(
        folder.resolve(name),
        List.of(
            "security.protocol=SASL_PLAINTEXT",
            "sasl.mechanism=PLAIN",
            "sasl.jaas.config=" + LOGIN.formatted(password) + ";"));
  }

  private static Map<String, String> saslBroker() {
    return Map.of(
        "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
        "sasl.enabled.mechanisms", "PLAIN",
        "sasl.mechanism.inter.broker.protocol", "PLAIN",
        "listener.name.clients.plain.sasl.jaas.config",
            LOGIN.formatted(PASSWORD) + " user_weir=\"" + PASSWORD + "\";");
  }
}
