package dev.weir.cli.flags;

import dev.weir.cli.console.Exit;
import dev.weir.explain.failures.FailureWriter;
import dev.weir.explain.failures.Failures;
import dev.weir.explain.plan.Plan;
import dev.weir.explain.plan.PlanWriter;
import dev.weir.format.result.ResultCsv;
import dev.weir.format.result.ResultJson;
import dev.weir.format.result.ResultTable;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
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

  /** Tells whether the output shows each source's demand, which a result does not hold. */
  public boolean needsDemands() {
    return format == Format.CSV;
  }

  /** Prints the result of a network, and returns the exit status for it. */
  public int print(Result result, Network network, PrintWriter out) throws IOException {
    return print(result, network.settings().unit(), network.sources(), out);
  }

  /** Likewise, with those of the sources that are known. */
  public int print(Result result, @Nullable String unit, List<Source> sources, PrintWriter out)
      throws IOException {
    switch (format) {
      case TABLE -> ResultTable.print(result, unit, out);
      case JSON -> ResultJson.write(result, out);
      case CSV -> ResultCsv.write(result, sources, out);
    }
    return finish(result.status(), out);
  }

  /** Prints what each failure costs, and returns the exit status for it. */
  public int print(Failures failures, @Nullable String unit, PrintWriter out) throws IOException {
    switch (format) {
      case TABLE -> FailureWriter.table(failures, unit, out);
      case JSON -> FailureWriter.json(failures, out);
      case CSV -> FailureWriter.csv(failures, out);
    }
    return finish(failures.status(), out);
  }

  /** Prints a plan, and returns the exit status for it. */
  public int print(Plan plan, @Nullable String unit, PrintWriter out) throws IOException {
    switch (format) {
      case TABLE -> PlanWriter.table(plan, unit, out);
      case JSON -> PlanWriter.json(plan, unit, out);
      case CSV -> PlanWriter.csv(plan, out);
    }
    return finish(plan.status(), out);
  }

  private static int finish(Status status, PrintWriter out) throws IOException {
    if (out.checkError()) {
      throw new IOException("could not write the whole result to standard output");
    }
    return Exit.of(status);
  }
}
