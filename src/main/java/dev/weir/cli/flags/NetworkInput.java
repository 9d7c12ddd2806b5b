package dev.weir.cli.flags;

import dev.weir.model.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The file argument of the commands that read a network, and the flags that shape it. */
public final class NetworkInput {
  public static final String FORMATS =
      "Weir JSON, SNDlib, GraphML, GML, DOT, REPETITA, node-link JSON, CSV or .xlsx. It may be gzipped; - is standard input.";

  @Parameters(index = "0", paramLabel = "FILE", description = FORMATS)
  private Path file;

  @Mixin private NetworkFlags flags;

  /** Reads the network. Notes on what was left out go to the writer. */
  public Network read(PrintWriter notes) throws IOException {
    return flags.read(file, notes);
  }
}
