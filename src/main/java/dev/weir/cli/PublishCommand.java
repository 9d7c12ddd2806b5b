package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.Publishing;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.NetworkInput;
import dev.weir.format.StatedNetwork;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.write.Publisher;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "publish",
    description = "Writes a network to the topology topic.",
    sortOptions = false)
final class PublishCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--replace", description = "Also remove what the file lacks.")
  private boolean replace;

  @Mixin private KafkaFlags kafka;
  @Mixin private NetworkInput input;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Connection connection = kafka.connection();
    StatedNetwork file = input.readStated(notes);
    Publisher.Outcome outcome;
    try (Publishing publishing = new Publishing(connection, notes, ImportFlags.printer(notes))) {
      outcome = publishing.publish(file, replace);
    }
    notes.printf(
        Locale.ROOT,
        "published %,d links and %,d sources to %s%s%s%n",
        file.network().links().size(),
        file.network().sources().size(),
        Topic.TOPOLOGY.in(connection),
        unlessZero(", and removed %,d other entries", outcome.removed()),
        unlessZero("; unchanged, and not written again: %,d", outcome.unchanged()));
    return Exit.DONE;
  }

  private static String unlessZero(String format, int count) {
    return count == 0 ? "" : String.format(Locale.ROOT, format, count);
  }
}
