package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.flags.NetworkInput;
import dev.weir.format.WeirJsonWriter;
import dev.weir.format.units.Amounts;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code weir import}. */
@Command(
    name = "import",
    description = "Prints a file of another format as a Weir network file.",
    sortOptions = false)
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkInput input;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter notes = spec.commandLine().getErr();
    Network network = input.read(notes);
    WeirJsonWriter.write(network, out);
    if (out.checkError()) {
      throw new IOException("could not write the whole network to standard output");
    }
    notes.printf(
        Locale.ROOT,
        "links: %,d; sources: %,d; total demand: %s%n",
        network.links().size(),
        network.sources().size(),
        Amounts.rate(
            network.sources().stream().mapToDouble(Source::demand).sum(),
            network.settings().unit()));
    return Exit.DONE;
  }
}
