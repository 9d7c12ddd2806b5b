package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.console.WaitingNotes;
import dev.weir.cli.flags.SimulationFlags;
import dev.weir.control.ControlAnswer;
import dev.weir.control.ControlProblem;
import dev.weir.control.IncrementalMethod;
import dev.weir.control.RiccatiMethod;
import dev.weir.control.io.ControlFile;
import dev.weir.control.io.ControlJson;
import dev.weir.control.io.ControlReport;
import dev.weir.control.io.ControlReport.ControlMethod;
import dev.weir.control.io.ControlTable;
import dev.weir.flink.ring.FlinkRing;
import dev.weir.hierarchy.Objective;
import dev.weir.hierarchy.Problem;
import dev.weir.hierarchy.Solver;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "control",
    description = "Solves a stochastic linear-quadratic control problem.",
    sortOptions = false)
final class ControlCommand implements Callable<Integer> {
  private static final int DEFAULT_ROUNDS = 30_000;
  private static final double DEFAULT_EPSILON = 1e-6;

  /** The four pieces step in turn, so more tasks would gain nothing. */
  private static final int FLINK_TASKS = 2;

  private enum Format {
    TABLE,
    JSON
  }

  private enum Engine {
    LOCAL,
    FLINK
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "JSON with A, B, Q, R, and optionally C, D, N and margin. At most "
              + ControlProblem.MAX_SIZE
              + " states and as many inputs.")
  private Path file = Path.of("");

  @Option(names = "--format", paramLabel = "F", description = "table (the default) or json.")
  private Format format = Format.TABLE;

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "riccati (the default), or incremental for at most "
              + IncrementalMethod.MAX_SIZE
              + " states and inputs together.")
  private ControlMethod method = ControlMethod.RICCATI;

  @Option(
      names = "--engine",
      paramLabel = "E",
      description = "For incremental: local (the default) or flink.")
  private Engine engine = Engine.LOCAL;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "For incremental: how many rounds (default 30000).")
  private @Nullable Integer rounds;

  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "For incremental: at most 1 over the greatest eigenvalue of P (default 1e-6).")
  private @Nullable Double epsilon;

  @Mixin private SimulationFlags simulation;

  @Override
  public Integer call() throws IOException {
    if (method == ControlMethod.RICCATI
        && (rounds != null || epsilon != null || engine == Engine.FLINK)) {
      throw new InvalidInputException(
          "--rounds, --epsilon and --engine flink need --method incremental");
    }
    ControlProblem problem = ControlFile.read(file);
    ControlReport report;
    try {
      report = solve(problem);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()));
    } catch (ArithmeticException e) {
      spec.commandLine().getErr().println("weir: " + Text.printable(file + ": " + e.getMessage()));
      return Exit.FAILED;
    }
    PrintWriter out = spec.commandLine().getOut();
    switch (format) {
      case TABLE -> ControlTable.print(report, out);
      case JSON -> ControlJson.write(report, out);
    }
    if (out.checkError()) {
      throw new IOException("could not write the whole result to standard output");
    }
    return report.isProved() ? Exit.DONE : Exit.NOT_PROVED;
  }

  private ControlReport solve(ControlProblem problem) throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    ProgressNotes progress = new ProgressNotes(notes);
    IncrementalMethod incremental =
        new IncrementalMethod(
            rounds == null ? DEFAULT_ROUNDS : rounds, epsilon == null ? DEFAULT_EPSILON : epsilon);
    simulation.check(problem);
    if (method == ControlMethod.INCREMENTAL) {
      IncrementalMethod.checkSize(problem);
    }
    ControlAnswer answer = RiccatiMethod.solve(problem, progress::tell);
    if (!(answer instanceof ControlAnswer.Solved solved)) {
      return simulation.addTo(
          ControlReport.of((ControlAnswer.NotStabilizable) answer, method), problem, 0, false);
    }
    double shift = solved.regulator().shift();
    if (method == ControlMethod.RICCATI) {
      return WaitingNotes.during(
          notes,
          "simulating",
          () -> simulation.addTo(ControlReport.of(solved), problem, shift, true));
    }
    IncrementalMethod.Approximation run =
        engine == Engine.FLINK
            ? WaitingNotes.during(
                notes,
                "running the rounds on Flink",
                () -> incremental.run(problem, solved.regulator(), new FlinkRing(FLINK_TASKS)))
            : incremental.run(problem, solved.regulator(), counting(progress));
    return WaitingNotes.during(
        notes,
        "simulating",
        () -> simulation.addTo(ControlReport.of(solved, run), problem, shift, run.stabilizes()));
  }

  /** Returns the local solver, with rounds counted by the one objective's gradients. */
  private static Solver counting(ProgressNotes progress) {
    return (problem, plan) -> {
      AtomicInteger done = new AtomicInteger();
      Objective objective = problem.objectives().get(0);
      Objective counted =
          point -> {
            progress.tell("round " + done.incrementAndGet() + " of " + plan.stop().rounds());
            return objective.gradient(point);
          };
      return Solver.incremental()
          .solve(new Problem(problem.maps(), problem.operators(), List.of(counted)), plan);
    };
  }
}
