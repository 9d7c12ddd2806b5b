package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.embedded.EmbeddedKafka;
import dev.weir.embedded.Ports;
import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Recovery;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.StandaloneCluster;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The job jar on a real standalone cluster. */
class ClusterIT {
  private static final String OFTEN = "execution.checkpointing.interval=1s";
  private static final String PASSWORD = "correct-horse-battery";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"weir\" password=\"%s\"";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void aRingAndTwoJobsShareAClusterAndTheJobsSurviveAKilledTaskManager() throws IOException {
    Connection one = SharedBroker.fresh();
    Connection two = SharedBroker.fresh();
    try (StandaloneCluster cluster = new StandaloneCluster(folder, "Default")) {
      assertAProgramRunsTheRing(cluster);
      cluster.run(one, OFTEN);
      cluster.run(two, OFTEN, "weir.delivery=exactly-once");
      try (Audit first = new Audit(one);
          Audit second = new Audit(two)) {
        try (Churn churn = new Churn(one);
            Churn other = new Churn(two)) {
          first.alive();
          second.alive();
          assertStagesSpanBothTaskManagers(cluster);
          long began = System.nanoTime();
          cluster.killTaskManager(0);
          cluster.addTaskManager();
          first.alive();
          Recovery.report("kill -9 and replacement of a TaskManager", began);
          second.alive();
          Recovery.report("the same, exactly-once", began);
        }
        first.assertSettled();
        second.assertSettled();
      }
    }
  }

  /** The program's jar is the job's jar and one class, so its pieces are not on the class path. */
  private void assertAProgramRunsTheRing(StandaloneCluster cluster) throws IOException {
    Path program = Files.copy(Path.of("target/weir-job.jar"), folder.resolve("program.jar"));
    String main = RingProgram.class.getName();
    try (FileSystem jar = FileSystems.newFileSystem(program);
        InputStream bytes = RingProgram.class.getResourceAsStream("RingProgram.class")) {
      Path file = jar.getPath(main.replace('.', '/') + ".class");
      Files.createDirectories(file.getParent());
      Files.copy(bytes, file);
    }

    assertThat(cluster.flink(List.of("run", "-p", "4", "-c", main, program.toString())).lines())
        .contains("20 rounds, as in one thread: true", "caught: not at this point");
    JsonNode jobs = cluster.rest("/jobs");
    assertThat(jobs.findValuesAsText("status")).containsExactly("FINISHED", "FINISHED");
    String job = "/jobs/" + jobs.findValue("id").asText();
    for (JsonNode stage : cluster.rest(job).path("vertices")) {
      if (stage.path("name").asText().contains("participant")) {
        JsonNode tasks = cluster.rest(job + "/vertices/" + stage.path("id").asText());
        assertThat(Set.copyOf(tasks.findValuesAsText("taskmanager-id"))).hasSize(2);
        return;
      }
    }
    throw new AssertionError("the job has no participants");
  }

  private static void assertStagesSpanBothTaskManagers(StandaloneCluster cluster)
      throws IOException {
    for (JsonNode job : cluster.rest("/jobs").path("jobs")) {
      if (job.path("status").asText().equals("FINISHED")) {
        continue;
      }
      String path = "/jobs/" + job.path("id").asText();
      JsonNode vertices = cluster.rest(path).path("vertices");
      assertThat(String.join(" ", vertices.findValuesAsText("name")))
          .contains("source-gradient", "demand-projection", "capacity-projection", "feedback");
      JsonNode tasks = cluster.rest(path + "/vertices/" + vertices.get(1).path("id").asText());
      assertThat(Set.copyOf(tasks.findValuesAsText("taskmanager-id"))).hasSize(2);
    }
  }

  @Test
  void theAdaptiveSchedulerCarriesOnWithFewerTasksOverSaslAndNoLogHoldsThePassword()
      throws IOException {
    Path properties = clientProperties("client.properties", PASSWORD);
    try (EmbeddedKafka broker =
            new EmbeddedKafka(folder.resolve("kafka"), Ports.free(), saslBroker());
        StandaloneCluster cluster = new StandaloneCluster(folder.resolve("flink"), "Adaptive")) {
      Connection connection =
          Connection.to(broker.bootstrap()).withProperties(Clients.readProperties(properties));
      cluster.run(List.of("-p", "4"), connection, OFTEN, "weir.client-properties=" + properties);
      try (Audit audit = new Audit(connection)) {
        try (Churn churn = new Churn(connection)) {
          audit.alive();
          await().atMost(Child.PATIENCE).until(() -> parallelism(cluster) == 4);
          long began = System.nanoTime();
          cluster.killTaskManager(1);
          audit.alive();
          Recovery.report("kill -9 of a TaskManager, adaptive, no replacement", began);
        }
        audit.assertSettled();
      }
      String job = "/jobs/" + cluster.rest("/jobs").findValue("id").asText();
      assertThat(parallelism(cluster)).isEqualTo(2);
      assertCommandsLogIn(broker.bootstrap(), properties);
      assertThat(cluster.logs()).contains("SASL_PLAINTEXT").doesNotContain(PASSWORD);
      assertThat(cluster.rest(job + "/config") + " " + cluster.rest(job + "/plan"))
          .doesNotContain(PASSWORD);
    }
  }

  private static int parallelism(StandaloneCluster cluster) throws IOException {
    String job = "/jobs/" + cluster.rest("/jobs").findValue("id").asText();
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
    assertThat(wrong.err())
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
