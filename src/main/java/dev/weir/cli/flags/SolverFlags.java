package dev.weir.cli.flags;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.StepRule;
import dev.weir.allocation.internal.incremental.StepPairs;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose and tune a method. */
public final class SolverFlags {
  @Option(
      names = "--method",
      paramLabel = "M",
      description = "newton (the default) or incremental.")
  private Method method = Method.NEWTON;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The residual at which newton stops (default 1e-9).")
  private @Nullable Double tolerance;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "The most rounds (default 5000 for newton, 100000 for incremental).")
  private @Nullable Long rounds;

  @Option(
      names = "--step-exponents",
      paramLabel = "A,B",
      description =
          "For incremental: how fast the demand and utility steps fall (default 0.1,0.8).")
  private @Nullable String exponents;

  @Option(
      names = "--step-scales",
      paramLabel = "A0,L0",
      description = "For incremental: the first demand and utility steps (default: from the data).")
  private @Nullable String scales;

  @Option(
      names = "--start",
      paramLabel = "S",
      description = "For incremental: start at zero or at equal shares (the default).")
  private StepRule.@Nullable Start start;

  public SolverOptions options() {
    if (method == Method.NEWTON && (exponents != null || scales != null || start != null)) {
      throw new InvalidInputException(
          "--step-exponents, --step-scales and --start need --method incremental");
    }
    StepRule steps = StepRule.DEFAULT;
    steps =
        exponents == null ? steps : StepPairs.withExponents(steps, "--step-exponents", exponents);
    steps = scales == null ? steps : StepPairs.withScales(steps, "--step-scales", scales);
    steps = start == null ? steps : steps.withStart(start);
    SolverOptions options = SolverOptions.of(method).withSteps(steps);
    options = tolerance == null ? options : options.withTolerance(tolerance);
    return rounds == null ? options : options.withRounds(rounds);
  }
}
