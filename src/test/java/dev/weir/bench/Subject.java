package dev.weir.bench;

import dev.weir.allocation.Backbones;
import dev.weir.format.ImportOptions;
import dev.weir.format.NetworkFiles;
import dev.weir.format.WeirJsonWriter;
import dev.weir.model.Network;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A network to measure on, in memory and as a file. */
record Subject(String name, Network network, Path file) {
  private static final Pattern MADE = Pattern.compile("(backbone|tunnels|scattered):(\\d+):(\\d+)");

  static Subject of(String name) throws IOException {
    if (name.startsWith("max-min:")) {
      Network plain = of(name.substring("max-min:".length())).network();
      return written(
          name,
          new Network(
              plain.settings().withShortfall(Shortfall.MAX_MIN).withSharing(Sharing.MAX_MIN),
              plain.links(),
              plain.sources()));
    }
    if (name.startsWith("gravity:")) {
      return written(name, Gravity.allPairs(Path.of(name.substring("gravity:".length()))));
    }
    Matcher made = MADE.matcher(name);
    if (!made.matches()) {
      Path file = Path.of(name);
      return new Subject(
          name, NetworkFiles.read(file, null, ImportOptions.DEFAULT, note -> {}), file);
    }
    int size = Integer.parseInt(made.group(2));
    int sources = Integer.parseInt(made.group(3));
    return written(
        name,
        switch (made.group(1)) {
          case "backbone" -> Backbones.backbone(size, sources, 1);
          case "tunnels" -> Backbones.tunnels(size, sources, 1);
          default -> Backbones.scattered(size, sources, 1);
        });
  }

  private static Subject written(String name, Network network) throws IOException {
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

  Run runPeer(String peer) throws IOException {
    return Run.of(
        new ProcessBuilder("sh", "-c", "exec " + peer.replace("{}", "\"$0\""), file.toString()));
  }
}
