package dev.weir.cli.flags;

import dev.weir.control.ControlProblem;
import dev.weir.control.Simulation;
import dev.weir.control.io.ControlReport;
import dev.weir.model.InvalidInputException;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --simulate} flags of {@code weir control}. */
public final class SimulationFlags {
  private static final int DEFAULT_PATHS = 1000;

  @Option(
      names = "--simulate",
      description = "Also measure the cost by running the closed loop on random paths.")
  private boolean wanted;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "For --simulate: how many paths (default 1000).")
  private @Nullable Integer paths;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "For --simulate: the seed of the noise (default 1).")
  private @Nullable Long seed;

  @Option(
      names = "--start",
      paramLabel = "X",
      split = ",",
      description = "For --simulate: the first state, x0 (default all ones).")
  private double @Nullable [] start;

  /** Refuses bad flags before any time goes into a solve. */
  public void check(ControlProblem problem) {
    if (!wanted && (paths != null || seed != null || start != null)) {
      throw new InvalidInputException("--paths, --seed and --start need --simulate");
    }
    settings();
    if (start != null && start.length != problem.states()) {
      throw new InvalidInputException(
          "--start needs a number for each state, "
              + problem.states()
              + " in all, but has "
              + start.length);
    }
  }

  /** Returns the report with the measured cost of its gain, if that was asked for. */
  public ControlReport addTo(
      ControlReport report, ControlProblem problem, double shift, boolean stabilizes) {
    if (!wanted) {
      return report;
    }
    if (!stabilizes || report.cost() == null || report.gain() == null) {
      return report.withNote("Nothing was simulated, because there is no stabilizing gain to run.");
    }
    double[] first =
        start != null ? start : DoubleStream.generate(() -> 1).limit(problem.states()).toArray();
    Simulation simulation = settings();
    return report.withSimulation(
        simulation, first, simulation.run(problem, shift, report.cost(), report.gain(), first));
  }

  private Simulation settings() {
    return new Simulation(paths == null ? DEFAULT_PATHS : paths, seed == null ? 1 : seed);
  }
}
