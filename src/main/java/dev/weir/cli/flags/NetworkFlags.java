package dev.weir.cli.flags;

import dev.weir.format.StatedNetwork;
import dev.weir.model.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that reads one network, for a file that the command names itself. */
public final class NetworkFlags {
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

  StatedNetwork readStated(Path file, PrintWriter notes) throws IOException {
    return StatedNetwork.read(file, demands, flags.options(), ImportFlags.printer(notes));
  }
}
