package dev.weir.cli.flags;

import dev.weir.cli.console.Exit;
import dev.weir.format.result.ResultCsv;
import dev.weir.format.result.ResultJson;
import dev.weir.format.result.ResultTable;
import dev.weir.model.Result;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --format} flag, and printing a result by it. */
public final class ResultOutput {
  private enum Format {
    TABLE,
    JSON,
    CSV
  }

  @Option(names = "--format", paramLabel = "F", description = "table (the default), json or csv.")
  private Format format = Format.TABLE;

  /** Tells whether the output is for people, and not for a program. */
  public boolean isTable() {
    return format == Format.TABLE;
  }

  /** Prints the result and returns the exit status for it. */
  public int print(Result result, @Nullable String unit, PrintWriter out) throws IOException {
    switch (format) {
      case TABLE -> ResultTable.print(result, unit, out);
      case JSON -> ResultJson.write(result, out);
      case CSV -> ResultCsv.write(result, out);
    }
    if (out.checkError()) {
      throw new IOException("could not write the whole result to standard output");
    }
    return Exit.of(result.status());
  }
}
