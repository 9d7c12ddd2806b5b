package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.testing.Child;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code up} and {@code demo} do with their data directory, each in a process of its own. */
class DataDirectoryIT {
  @TempDir Path folder;

  private static List<String> weir(String command, Path data) {
    List<String> words = Child.java(System.getProperty("java.class.path"));
    words.addAll(
        List.of("--add-opens=java.base/java.util=ALL-UNNAMED", Main.class.getName(), command));
    words.addAll(List.of("--kafka-port=0", "--web-port=0", "--data-dir=" + data));
    return words;
  }

  private Child start(List<String> command) throws IOException {
    return new Child(new ProcessBuilder(command), Files.createTempFile(folder, "out", ""));
  }

  private static String bootstrap(Child running) throws IOException {
    return running
        .awaitLine("ready")
        .output()
        .replaceFirst("(?s).*Kafka at ([0-9.:]+),.*", "--bootstrap=$1");
  }

  @Test
  void theDemoLeavesAUsersNetworkAlone() throws IOException {
    Path data = folder.resolve("data");
    try (Child demo = start(weir("demo", data))) {
      String brokers = bootstrap(demo);
      demo.awaitLine("demands drift");
      assertThat(demo.output()).doesNotContain("somebody else");
      Weir published = Weir.run("publish", "jobs/line.json", "--replace", brokers);
      assertThat(published.status()).as(published.err()).isZero();
      demo.awaitLine("somebody else has changed the network");
      assertThat(Weir.run("status", "--timeout=60", brokers).out())
          .contains("2 links and 4 sources");
      assertThat(demo.stop()).isZero();
    }
    Weir again = Weir.run("demo", "--kafka-port=0", "--web-port=0", "--data-dir=" + data);
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("not the demo's", "weir up");
  }

  /** The disk is a small one in memory, which only the process sees. */
  @Test
  void aFullDiskIsNamedInOneLine() throws IOException {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    String mount = "mount -t tmpfs -o size=32m weir \"$0\" && exec \"$@\"";
    List<String> onDisk =
        List.of("sh", "-c", "exec unshare -rm sh -c \"$@\"", "sh", mount, disk.toString());
    assumeTrue(
        start(Stream.concat(onDisk.stream(), Stream.of("true")).toList()).exit() == 0,
        "it needs unshare");
    try (Child up = start(Stream.concat(onDisk.stream(), weir("up", disk).stream()).toList())) {
      up.awaitLine("ready");
      Path filler = Path.of("/proc/" + up.pid() + "/root" + disk, "filler");
      assertThatIOException().isThrownBy(() -> Files.write(filler, new byte[32 << 20]));
      assertThat(up.exit()).isEqualTo(1);
      assertThat(up.output().lines().skip(2))
          .singleElement()
          .asString()
          .startsWith("weir: the disk that holds " + disk + " is full");
    }
  }
}
