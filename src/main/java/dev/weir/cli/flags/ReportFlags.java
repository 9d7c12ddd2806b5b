package dev.weir.cli.flags;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.SolverOptions;
import dev.weir.cli.console.WaitingNotes;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Text;
import dev.weir.web.ConvergenceCurve;
import dev.weir.web.HtmlReport;
import dev.weir.web.MethodComparison;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for a report, and writing it. */
public final class ReportFlags {
  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Also write one self-contained page: the map, the tables and convergence.")
  private @Nullable Path file;

  @Option(
      names = "--compare",
      description = "In the report, plot both methods' distance from the optimum.")
  private boolean compare;

  public boolean isWanted() {
    return file != null;
  }

  /** Refuses what would fail only after the solve, or overwrite one of its inputs. */
  public void check(List<Path> inputs) throws IOException {
    if (file == null) {
      if (compare) {
        throw new InvalidInputException("--compare needs --report OUT.html");
      }
      return;
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InvalidInputException("--report " + file + ": is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException("--report " + file + ": its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new InvalidInputException("--report " + file + ": may not be written");
    }
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new InvalidInputException("--report " + file + ": would overwrite the input");
      }
    }
  }

  /** Returns each method's distance from the optimum, if they are to be compared. */
  public Map<String, ConvergenceCurve> distances(
      Network network, SolverOptions options, PrintWriter notes) throws IOException {
    return compare
        ? WaitingNotes.during(
            notes, "comparing the methods", () -> new MethodComparison(network, options).run())
        : Map.of();
  }

  public void write(HtmlReport report, PrintWriter notes) throws IOException {
    Files.writeString(
        requireNonNull(file), WaitingNotes.during(notes, "writing the report", report::html));
    notes.println("wrote " + Text.printable(file.toString()));
  }
}
