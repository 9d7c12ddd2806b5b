package dev.weir.cli.flags;

import static java.util.Objects.requireNonNull;

import dev.weir.format.DemandFile;
import dev.weir.format.ImportOptions;
import dev.weir.format.StatedNetwork;
import dev.weir.format.TrafficSeries;
import dev.weir.model.DemandOverride;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that reads one network, for a file that the command names itself. */
public final class NetworkFlags {
  /** The flags that shape a file's links and routes, and so mean nothing for a live topology. */
  public static final List<String> NEED_A_FILE =
      List.of(
          "--default-capacity",
          "--undirected",
          "--merge-parallel",
          "--all-pairs",
          "--paths",
          "--max-stretch",
          "--disjoint",
          "--groups",
          "--route-by");

  @Option(
      names = "--demands",
      paramLabel = "FILE",
      description = "A sources table or traffic matrix, in place of the network's own demands.")
  private @Nullable Path demands;

  @Mixin private ImportFlags flags;

  /** Reads the network. Notes on what was left out or assumed go to the writer. */
  public Network read(Path file, PrintWriter notes) throws IOException {
    return readStated(file, notes).network();
  }

  /**
   * Opens the network under every matrix of its demands, which may also be a folder or an archive.
   */
  public TrafficSeries series(Path file, PrintWriter notes) throws IOException {
    return TrafficSeries.of(file, demands, flags.options(), ImportFlags.printer(notes));
  }

  /** Opens the file as the topology of these matrices. */
  TrafficSeries series(Path file, List<Path> matrices, PrintWriter notes) throws IOException {
    return TrafficSeries.open(file, matrices, flags.options(), ImportFlags.printer(notes));
  }

  /** Returns the file of {@code --demands}, if there is one. */
  public @Nullable Path demands() {
    return demands;
  }

  /** Reads the file of {@code --demands} for the sources that a network has. */
  public List<DemandOverride> readDemands(Network network, PrintWriter notes) throws IOException {
    return DemandFile.read(
        requireNonNull(demands), network, flags.options(), ImportFlags.printer(notes));
  }

  /** Returns a network that comes from no file, with the settings and demands of these flags. */
  Network applyTo(Network network, PrintWriter notes) throws IOException {
    ImportOptions options = flags.options();
    UnaryOperator<Source> change =
        source -> source.withDemand(source.demand() * options.demandScale());
    if (demands != null) {
      Map<String, Double> given =
          readDemands(network, notes).stream()
              .collect(Collectors.toMap(DemandOverride::id, DemandOverride::demand));
      change = source -> source.withDemand(given.getOrDefault(source.id(), source.demand()));
    }
    return network.with(
        options.over(network.settings()),
        network.links(),
        network.sources().stream().map(change).toList());
  }

  /** Reads the network, and what the file states of its settings and demands. */
  public StatedNetwork readStated(Path file, PrintWriter notes) throws IOException {
    return StatedNetwork.read(file, demands, flags.options(), ImportFlags.printer(notes));
  }
}
