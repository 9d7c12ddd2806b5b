package dev.weir.cli.flags;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.SolverOptions;
import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.console.WaitingNotes;
import dev.weir.explain.Situation;
import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.FailureSweep;
import dev.weir.explain.failures.Failures;
import dev.weir.explain.plan.Plan;
import dev.weir.explain.plan.Planner;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Text;
import dev.weir.web.HtmlReport;
import dev.weir.web.MethodComparison;
import dev.weir.web.view.ExplanationView;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for a report, and writing it. */
public final class ReportFlags {
  /** Up to this product of cables and size, cutting each cable takes a few seconds. */
  private static final long MOST_UNASKED = 500_000;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Also write one self-contained page: the map, the tables and convergence.")
  private @Nullable Path file;

  @Option(
      names = "--compare",
      description = "In the report, plot both methods' distance from the optimum.")
  private boolean compare;

  @Option(
      names = "--failures",
      description = "In the report, cut each cable in turn even if the network is large.")
  private boolean failures;

  public boolean isWanted() {
    return file != null;
  }

  /** Refuses what would fail only after the solve, or overwrite one of its inputs. */
  public void check(List<Path> inputs) throws IOException {
    if (file == null) {
      if (compare || failures) {
        throw new InvalidInputException(
            (compare ? "--compare" : "--failures") + " needs --report OUT.html");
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
  public MethodComparison.Distances distances(
      Situation situation, SolverOptions options, PrintWriter notes) throws IOException {
    if (!compare) {
      return MethodComparison.Distances.NONE;
    }
    MethodComparison.Distances distances =
        WaitingNotes.during(
            notes, "comparing the methods", () -> new MethodComparison(situation, options).run());
    if (!distances.leftOut().isEmpty()) {
      ImportFlags.printer(notes)
          .accept(
              "--compare leaves out what incremental cannot solve: "
                  + String.join("; ", distances.leftOut()));
    }
    return distances;
  }

  /** Returns what each cut costs, or null if that would take long and was not asked for. */
  public @Nullable Failures failures(Network network, Situation situation, PrintWriter notes) {
    int cables = Failure.allOf(Failure.Kind.CABLES, network.links()).size();
    if (failures || cables * ExplanationView.size(situation) <= MOST_UNASKED) {
      return FailureSweep.of(network, Failure.Kind.CABLES, new ProgressNotes(notes)::tell);
    }
    ImportFlags.printer(notes)
        .accept(
            "the report leaves out the cuts of "
                + Text.count(cables, "cable")
                + "; --failures adds them");
    return null;
  }

  /** Returns the plan for the intact network, or null if no capacity could meet its target of 0. */
  public @Nullable Plan plan(Network network, PrintWriter notes) {
    return network.settings().targetLoad() == 0
        ? null
        : Planner.of(network, new ProgressNotes(notes)::tell);
  }

  public void write(HtmlReport report, PrintWriter notes) throws IOException {
    Files.writeString(
        requireNonNull(file), WaitingNotes.during(notes, "writing the report", report::html));
    notes.println("wrote " + Text.printable(file.toString()));
  }
}
