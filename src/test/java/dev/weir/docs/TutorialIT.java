package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Child;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in order, and compares what they print with the page. */
class TutorialIT {
  private final String page = Files.readString(Path.of("docs/tutorial.md"));

  @TempDir Path folder;

  TutorialIT() throws IOException {}

  private Child up() throws IOException {
    List<String> command = Child.java(System.getProperty("java.class.path"));
    command.addAll(
        List.of(
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "dev.weir.cli.Main",
            "up",
            "--kafka-port=0",
            "--web-port=0",
            "--data-dir=" + folder.resolve("data")));
    return new Child(new ProcessBuilder(command), folder.resolve("up.log"));
  }

  @Test
  void everyCommandPrintsWhatThePageShows() throws IOException {
    assertThat(page).contains(Files.readString(Path.of("jobs/triangle.json")));
    List<String> ran = new ArrayList<>();
    List<String> flags = new ArrayList<>();
    try (Child up = up()) {
      for (Example example : Example.in(page)) {
        List<String> arguments = new ArrayList<>(example.arguments());
        String printed;
        if (arguments.equals(List.of("up"))) {
          printed = up.awaitLine("ready").output();
          flags.add(printed.replaceFirst("(?s).*Kafka at ([\\d.:]+).*", "--bootstrap=$1"));
        } else {
          arguments.addAll(flags);
          Weir run = Weir.run(arguments.toArray(String[]::new));
          assertThat(run.status()).as(run.err()).isZero();
          printed = run.out() + run.messages();
        }
        assertThat(printed).as(example.command()).matches(example.pattern());
        ran.add(arguments.get(0));
      }
    }

    assertThat(ran).containsSubsequence("solve", "up", "publish", "link", "snapshot", "explain");
  }
}
