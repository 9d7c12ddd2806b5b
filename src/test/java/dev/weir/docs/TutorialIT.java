package dev.weir.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Child;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in order, and compares what they print with the page. */
class TutorialIT {
  private static final Pattern STEP = Pattern.compile("(?ms)^\\$ bin/weir (.*?)\n(.*?)(?=^[$`])");

  private final String page = Files.readString(Path.of("docs/tutorial.md"));

  @TempDir Path folder;

  TutorialIT() throws IOException {}

  /** A line of three dots stands for any lines, and a port for any port. */
  private static String pattern(String shown) {
    return shown
        .lines()
        .map(line -> line.equals("...") ? "(?s:.*)" : Pattern.quote(line + "\n"))
        .collect(joining())
        .replaceAll("(?<=127\\.0\\.0\\.1:)\\d+", "\\\\E\\\\d+\\\\Q");
  }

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
      for (var step : STEP.matcher(page).results().toList()) {
        List<String> arguments = new ArrayList<>(List.of(step.group(1).split(" ")));
        String printed;
        if (arguments.equals(List.of("up"))) {
          printed = up.awaitLine("ready").output();
          flags.add(printed.replaceFirst("(?s).*Kafka at ([\\d.:]+).*", "--bootstrap=$1"));
        } else {
          arguments.addAll(flags);
          Weir run = Weir.run(arguments.toArray(String[]::new));
          assertThat(run.status()).as(run.err()).isZero();
          printed = run.out() + run.err();
        }
        assertThat(printed).as(step.group(1)).matches(pattern(step.group(2)));
        ran.add(arguments.get(0));
      }
    }

    assertThat(ran).containsSubsequence("solve", "up", "publish", "link", "snapshot", "explain");
  }
}
