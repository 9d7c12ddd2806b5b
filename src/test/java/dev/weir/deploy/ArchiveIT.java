package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.Examples;
import dev.weir.embedded.Ports;
import dev.weir.model.Source;
import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Records;
import dev.weir.testing.Recovery;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked under a path with spaces and run through a link, as a user would. */
class ArchiveIT {
  private static final int HEAP_MB = 300;

  @TempDir static Path home;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private int runs;

  @BeforeAll
  static void unpack() throws IOException {
    Path target = Files.createDirectories(home.resolve("my tools"));
    try (DirectoryStream<Path> archives =
        Files.newDirectoryStream(Path.of("target"), "weir-*.tar.gz")) {
      String archive = archives.iterator().next().toString();
      var tar =
          new ProcessBuilder(
              "tar", "-xzf", archive, "--strip-components=1", "-C", target.toString());
      assertThat(new Child(tar, home.resolve("tar.log")).exit()).isZero();
    }
    Files.createSymbolicLink(home.resolve("weir"), Path.of("my tools/bin/weir"));
  }

  private Child weir(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(home.resolve("weir").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
    process.environment().put("JAVA_HOME", System.getProperty("java.home"));
    process
        .environment()
        .put(
            "WEIR_OPTS",
            "-XX:TieredStopAtLevel=1 -XX:+ExitOnOutOfMemoryError -Xmx" + HEAP_MB + "m");
    return new Child(process, folder.resolve(++runs + ".out"));
  }

  @Test
  void theDemoRunsQuietlyAndStops() throws IOException {
    try (Child demo = weir("demo", "--seconds", "6", "--kafka-port", "0", "--web-port", "0")) {
      assertThat(demo.exit()).as(demo.output()).isZero();
      assertThat(demo.output())
          .contains("ready", "a US backbone", "optimal in", "Chicago")
          .doesNotContain("Exception", "WARN", "SLF4J");
    }
  }

  @Test
  void aCommandKeepsTheClassesOfItsFirstRealRun() throws IOException {
    Path classes = home.resolve("my tools/lib/solve.jsa");

    try (Child help = weir("solve", "--help")) {
      assertThat(help.exit()).as(help.output()).isZero();
      assertThat(classes).doesNotExist();
    }
    try (Child solve = weir("solve", home.resolve("my tools/jobs/line.json").toString())) {
      assertThat(solve.exit()).as(solve.output()).isZero();
      assertThat(classes).isNotEmptyFile();
    }
  }

  @Test
  void upResumesAfterAKillAndAfterAStop() throws IOException {
    int port = Ports.free();
    Connection connection = Connection.to(Ports.LOOPBACK + ":" + port);
    String[] up = {
      "up",
      "--kafka-port",
      "" + port,
      "--web-port",
      "0",
      "--data-dir",
      "my data",
      "-D",
      "execution.checkpointing.interval=1s"
    };
    try (Child first = weir(up).awaitLine("ready");
        Audit audit = new Audit(connection)) {
      assertRefused("cannot listen on port " + port, up);
      assertRefused(
          "another Weir is using",
          "up",
          "--kafka-port",
          "0",
          "--web-port",
          "0",
          "--data-dir",
          "my data");
      try (Churn churn = new Churn(connection)) {
        audit.alive();
        long began = System.nanoTime();
        first.kill();
        try (Child second = weir(up).awaitLine("ready")) {
          audit.alive();
          Recovery.report("kill -9 and restart of weir up", began);
          churn.close();
          Records.send(connection, "link/a", "not a link");
          audit.assertSettled();
          assertThat(second.stop()).as(second.output()).isZero();
        }
      }
      try (Child third = weir(up).awaitLine("ready")) {
        audit.assertSettled();
        assertThat(Records.all(connection, Topic.REJECTED)).as("it read nothing twice").hasSize(1);
        assertThat(third.stop()).isZero();
        assertThat(third.output()).hasLineCount(3);
      }
    }
  }

  /** Every epoch runs to its time limit, so the whole flood arrives within a few of them. */
  @Test
  void aFloodLargerThanTheHeapIsTakenIn() throws IOException {
    int port = Ports.free();
    List<String> route = IntStream.range(0, 40).mapToObj(hop -> "x".repeat(250) + hop).toList();
    int updates = HEAP_MB * 150;
    try (Child up =
            weir(
                "up",
                "--kafka-port=" + port,
                "--web-port=0",
                "-Dweir.method=incremental",
                "-Dweir.rounds=1000000000",
                "-Dweir.time-limit=4s");
        WeirClient client = new WeirClient(Connection.to(Ports.LOOPBACK + ":" + port))) {
      up.awaitLine("ready");
      client.publish(Examples.paper());
      for (int update = 1; update <= updates; update++) {
        client.put(Source.of("flood " + update % 10, route).withDemand(update));
      }

      assertThat(client.snapshot(Child.PATIENCE).sources().get("flood 0").shortfall())
          .isEqualTo(updates);
      assertThat(up.stop()).as(up.output()).isZero();
    }
  }

  private void assertRefused(String words, String... arguments) throws IOException {
    try (Child refused = weir(arguments)) {
      assertThat(refused.exit()).isEqualTo(1);
      assertThat(refused.output().lines().filter(line -> !line.startsWith("starting")))
          .singleElement()
          .asString()
          .contains(words);
    }
  }
}
