package dev.weir.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.allocation.Backbones;
import dev.weir.format.WeirJsonStream;
import dev.weir.format.WeirJsonWriter;
import dev.weir.model.Network;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A network to measure on, in memory and as a file. */
record Subject(String name, Network network, Path file) {
  static Subject of(String name) throws IOException {
    Matcher made = Pattern.compile("(backbone|scattered):(\\d+):(\\d+)").matcher(name);
    if (!made.matches()) {
      return new Subject(name, WeirJsonStream.read(new FileInputStream(name), name), Path.of(name));
    }
    int size = Integer.parseInt(made.group(2));
    int sources = Integer.parseInt(made.group(3));
    Network network =
        made.group(1).equals("backbone")
            ? Backbones.backbone(size, sources, 1)
            : Backbones.scattered(size, sources, 1);
    Path file = Files.createTempFile("weir-bench", ".json");
    file.toFile().deleteOnExit();
    try (Writer out = Files.newBufferedWriter(file)) {
      WeirJsonWriter.write(network, out);
    }
    return new Subject(name, network, file);
  }

  /** Returns a command line for {@code bin/weir}, with a heap of this size. */
  static ProcessBuilder weir(String heap, String... arguments) {
    List<String> command =
        new ArrayList<>(List.of(System.getProperty("weir.launcher", "bin/weir")));
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().merge("WEIR_OPTS", "-Xmx" + heap, (given, own) -> own + " " + given);
    return process;
  }

  /** Runs a peer on the file, and returns the time that it reports. */
  double peerMillis(String peer) throws IOException {
    return solveMillis(
        new ProcessBuilder("sh", "-c", peer.replace("{}", "\"$0\""), file.toString()));
  }

  /** Runs a command, and returns the {@code solveMillis} in its output. */
  static double solveMillis(ProcessBuilder command) throws IOException {
    Path out = Files.createTempFile("weir-bench", ".out");
    try {
      command.redirectError(ProcessBuilder.Redirect.INHERIT).redirectOutput(out.toFile());
      int status = command.start().onExit().join().exitValue();
      try (Scanner text = new Scanner(out, UTF_8)) {
        if (status != 0 || text.findWithinHorizon("\"solveMillis\": *([0-9.eE+-]+)", 0) == null) {
          throw new IOException(
              command.command() + " gave no solveMillis; its status is " + status);
        }
        return Double.parseDouble(text.match().group(1));
      }
    } finally {
      Files.delete(out);
    }
  }
}
