package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Child;
import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a shell and its user expect of any command. */
class ShellTest {
  @TempDir Path folder;

  @Test
  void helpDescribesACommand() {
    Weir run = Weir.run("help", "solve");

    assertThat(run.out()).isEqualTo(Weir.run("solve", "--help").out()).contains("--engine");
    assertThat(run.status()).isZero();
    assertThat(Weir.run("help", "slove").status()).isEqualTo(2);
  }

  @Test
  void bashCompletesCommandsFlagsAndValues() throws IOException {
    Path script = Files.writeString(folder.resolve("weir.bash"), Weir.run("completion").out());
    String tries =
        """
        source "$0"
        compopt() { :; } # The real one works only at a prompt.
        try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_weir; echo "${COMPREPLY[@]}"; }
        try weir fail; try weir solve --eng; try weir solve --format j
        """;

    assertThat(bash(tries, List.of(script.toString())).lines().map(String::strip))
        .containsExactly("failures", "--engine", "json");
  }

  @Test
  void aReaderThatLeavesIsNoErrorButAFullDiskIs() throws IOException {
    String sources =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "{\"id\":\"s" + i + "\",\"route\":[\"a\"]}")
            .collect(Collectors.joining(","));
    Path file =
        Files.writeString(
            folder.resolve("n.json"),
            "{\"links\":[{\"id\":\"a\",\"capacity\":1}],\"sources\":[" + sources + "]}");
    List<String> command = Child.java(System.getProperty("java.class.path"));
    command.addAll(List.of(Main.class.getName(), "solve", file.toString(), "--format", "csv"));

    assertThat(bash("\"$0\" \"$@\" | head -c 3; echo \"${PIPESTATUS[0]}\"", command))
        .isEqualTo("id,0\n");
    Assumptions.assumeTrue(Files.exists(Path.of("/dev/full")));
    assertThat(bash("\"$0\" \"$@\" >/dev/full; echo $?", command))
        .isEqualTo("weir: could not write the whole result to standard output\n1\n");
  }

  private String bash(String script, List<String> arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of("bash", "-c", script), arguments.stream()).toList();
    try (Child shell = new Child(new ProcessBuilder(command), folder.resolve("out"))) {
      assertThat(shell.exit()).isZero();
      return shell.output();
    }
  }
}
