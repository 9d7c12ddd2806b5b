package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.NetworkInput;
import dev.weir.format.WeirJsonWriter;
import dev.weir.format.units.Amounts;
import dev.weir.model.Ends;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.routing.RouteFinder;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code weir import}. */
@Command(
    name = "import",
    description = "Prints a file of another format as a Weir network file.",
    sortOptions = false)
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkInput input;

  @Option(
      names = "--keep-ends",
      description = "Print from, to and paths in place of the routes that they give now.")
  private boolean keepEnds;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter notes = spec.commandLine().getErr();
    Network network = input.read(notes);
    WeirJsonWriter.write(keepEnds ? network : withFoundRoutes(network, notes), out);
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

  /** A source that no path serves keeps its ends, since it cannot have an empty list of routes. */
  private static Network withFoundRoutes(Network network, PrintWriter notes) {
    List<Ends> pairs =
        network.sources().stream().map(Source::ends).filter(Objects::nonNull).toList();
    if (pairs.isEmpty()) {
      return network;
    }
    RouteFinder finder = new RouteFinder();
    finder.setLinks(network.links());
    finder.acquireAll(pairs);
    long frozen = pairs.stream().filter(ends -> !finder.routes(ends).isEmpty()).count();
    if (frozen > 0) {
      ImportFlags.printer(notes)
          .accept(
              "this freezes the routes of "
                  + Text.count(frozen, "source")
                  + ", so no new ones are found when a link fails; --keep-ends prints their ends instead");
    }
    List<Source> sources = new ArrayList<>(network.sources());
    sources.replaceAll(
        source -> {
          Ends ends = source.ends();
          return ends == null || finder.routes(ends).isEmpty()
              ? source
              : source.withRoutes(finder.routes(ends));
        });
    return network.with(network.settings(), network.links(), sources);
  }
}
