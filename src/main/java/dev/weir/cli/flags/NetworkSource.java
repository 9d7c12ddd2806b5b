package dev.weir.cli.flags;

import dev.weir.cli.console.LiveReading;
import dev.weir.format.TrafficSeries;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The network that a command works on: a file, or with Kafka's flags and no file the live one. */
public final class NetworkSource {
  @Spec private CommandSpec own;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "FILE",
      description = NetworkInput.FORMATS + " With --bootstrap and no file, the live topology.")
  private @Nullable Path file;

  @Mixin private NetworkFlags flags;

  @Mixin(name = "kafka")
  private KafkaFlags kafka;

  /** Reads the network, and writes nothing. Notes on what was left out go to the writer. */
  public Network read(PrintWriter notes) throws IOException {
    List<String> kafkaFlags = GivenFlags.ofMixin(own, "kafka");
    if (file != null) {
      refuseKafkaFlags();
      return flags.read(file, notes);
    }
    if (GivenFlags.first(command, kafkaFlags).isEmpty()) {
      throw new InvalidInputException(
          "name a FILE, or give --bootstrap HOST:PORT to work on the live topology");
    }
    GivenFlags.refuse(command, NetworkFlags.NEED_A_FILE, "needs a FILE");
    return flags.applyTo(LiveReading.network(kafka.connection(), notes), notes);
  }

  /**
   * Opens the network under these matrices, or with none under each matrix of its demands. The live
   * topology is a series of one.
   */
  public TrafficSeries series(List<Path> matrices, PrintWriter notes) throws IOException {
    if (file == null) {
      return TrafficSeries.of(read(notes), title());
    }
    refuseKafkaFlags();
    if (matrices.isEmpty()) {
      return flags.series(file, notes);
    }
    GivenFlags.refuse(command, List.of("--demands"), "takes no MATRICES beside it");
    return flags.series(file, matrices, notes);
  }

  private void refuseKafkaFlags() {
    GivenFlags.refuse(
        command, GivenFlags.ofMixin(own, "kafka"), "reads the live topology, so it takes no FILE");
  }

  /** Returns what to call the network in a heading. */
  public String title() throws IOException {
    return file == null
        ? kafka.connection().toString()
        : String.valueOf(file.getFileName()).replaceFirst("^-$", "standard input");
  }

  /** Returns the files that are read. */
  public List<Path> files() {
    return Stream.of(file, flags.demands()).filter(Objects::nonNull).toList();
  }
}
