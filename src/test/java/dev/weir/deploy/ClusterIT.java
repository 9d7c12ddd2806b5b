package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Records;
import dev.weir.testing.Recovery;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.StandaloneCluster;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The job jar on a real standalone cluster, with the default scheduler. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  private static final String OFTEN = "execution.checkpointing.interval=1s";
  private static final Duration LINGER = Duration.ofMillis(1500);

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static StandaloneCluster cluster;

  @BeforeAll
  static void start() throws IOException {
    cluster = new StandaloneCluster(folder, "Default", "heartbeat.timeout=8s");
  }

  @BeforeEach
  void reset() throws IOException {
    cluster.reset();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  @Order(1)
  void aRingAndTwoJobsShareAClusterAndTheJobsSurviveAKilledTaskManager() throws IOException {
    Connection one = SharedBroker.fresh();
    Connection two = SharedBroker.fresh();
    assertAProgramRunsTheRing();
    cluster.run(one, OFTEN);
    cluster.run(two, OFTEN, "weir.delivery=exactly-once");
    try (Audit first = new Audit(one);
        Audit second = new Audit(two)) {
      try (Churn churn = new Churn(one);
          Churn other = new Churn(two)) {
        first.alive();
        second.alive();
        assertStagesSpanBothTaskManagers();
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

  /** The program's jar is the job's jar and one class, so its pieces are not on the class path. */
  private void assertAProgramRunsTheRing() throws IOException {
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

  private static void assertStagesSpanBothTaskManagers() throws IOException {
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

  /** Flink gives up on a paused TaskManager, which then wakes with records still to send. */
  @Test
  void aPausedTaskManagersLateRecordsLeaveNoStaleRateAndNoReaderStuck() throws IOException {
    Connection connection = SharedBroker.fresh();
    // Records linger in the producers, so that the pause is sure to find some.
    cluster.run(connection, "parallelism.default=2", "weir.kafka.linger.ms=" + LINGER.toMillis());
    try (Audit audit = new Audit(connection)) {
      boolean late = false;
      // On waking, the producer races Flink's order to stop, and now and then loses.
      for (int turn = 0; turn < 5 && !late; turn++) {
        late = writesLate(cluster.taskManager(turn % 2), audit, connection);
      }

      assertThat(late).as("a late record").isTrue();
      audit.assertRepaired();
    }
  }

  private static boolean writesLate(Child paused, Audit audit, Connection connection)
      throws IOException {
    awaitTaskManagers(2);
    try (Churn churn = new Churn(connection)) {
      audit.alive();
      LockSupport.parkNanos(LINGER.toNanos() / 2);
      paused.signal("STOP");
      awaitTaskManagers(1);
    }
    long epoch = audit.alive().epoch().getEpoch();
    int written = Records.all(connection, Topic.ALLOCATIONS).size();
    paused.signal("CONT");
    awaitTaskManagers(2);
    return Records.all(connection, Topic.ALLOCATIONS).stream()
        .skip(written)
        .anyMatch(record -> Stamped.of(record, Encoding::allocation).epoch() < epoch);
  }

  private static void awaitTaskManagers(int count) {
    await()
        .atMost(Child.PATIENCE)
        .until(() -> cluster.rest("/overview").path("taskmanagers").asInt() == count);
  }
}
