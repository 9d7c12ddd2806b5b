package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.LiveReading;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.format.WeirJsonWriter;
import dev.weir.model.Network;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code weir export}. */
@Command(
    name = "export",
    description =
        "Prints the live topology as a network file, with the demands and states in force.",
    sortOptions = false)
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter notes = spec.commandLine().getErr();
    Network network = LiveReading.network(kafka.connection(), notes);
    WeirJsonWriter.write(network, out);
    if (out.checkError()) {
      throw new IOException("could not write the whole network to standard output");
    }
    notes.printf(
        "exported %s and %s%n",
        Text.count(network.links().size(), "link"), Text.count(network.sources().size(), "source"));
    return Exit.DONE;
  }
}
