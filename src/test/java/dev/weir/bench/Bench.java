package dev.weir.bench;

import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code bin/bench}. */
@Command(
    name = "bench",
    description = {
      "A NETWORK is a file, backbone:NODES:SOURCES, tunnels:NODES:SOURCES, scattered:LINKS:SOURCES,",
      "max-min:NETWORK, or gravity:FILE for all pairs of its nodes with 4 paths.",
      "A peer is a shell command, with {} for the file, that prints JSON with solveMillis.",
      "'bench jmh PATTERN' runs JMH."
    },
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      SolveBench.class,
      StreamBench.class,
      LinkTaskBench.class,
      ConvergenceBench.class,
      LimiterBench.class
    })
public final class Bench {
  private Bench() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Bench()).execute(args));
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
