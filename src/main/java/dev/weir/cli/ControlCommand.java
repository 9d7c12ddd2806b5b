package dev.weir.cli;

import dev.weir.cli.console.Exit;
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
import dev.weir.hierarchy.Solver;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
          "JSON with A, B, Q, R, and optionally C, D and margin. At most "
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
    return report.status() == ControlReport.Kind.OPTIMAL ? Exit.DONE : Exit.NOT_PROVED;
  }

  private ControlReport solve(ControlProblem problem) {
    IncrementalMethod incremental =
        new IncrementalMethod(
            rounds == null ? DEFAULT_ROUNDS : rounds, epsilon == null ? DEFAULT_EPSILON : epsilon);
    simulation.check(problem);
    if (method == ControlMethod.INCREMENTAL) {
      IncrementalMethod.checkSize(problem);
    }
    ControlAnswer answer = RiccatiMethod.solve(problem);
    if (!(answer instanceof ControlAnswer.Solved solved)) {
      return simulation.addTo(
          ControlReport.of((ControlAnswer.NotStabilizable) answer, method), problem, 0, false);
    }
    double shift = solved.regulator().shift();
    if (method == ControlMethod.RICCATI) {
      return simulation.addTo(ControlReport.of(solved), problem, shift, true);
    }
    Solver solver = engine == Engine.FLINK ? new FlinkRing(FLINK_TASKS) : Solver.incremental();
    IncrementalMethod.Approximation run = incremental.run(problem, solved.regulator(), solver);
    return simulation.addTo(ControlReport.of(solved, run), problem, shift, run.stabilizes());
  }
}
