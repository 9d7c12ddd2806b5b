package dev.weir.cli;

import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.ResultOutput;
import dev.weir.cli.flags.TrafficInput;
import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.FailureSweep;
import dev.weir.model.Labels;
import dev.weir.model.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "failures",
    description =
        "Lets each cable, node or risk group fail in turn, and lists what that costs, worst first.",
    sortOptions = false)
final class FailuresCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--of",
      paramLabel = "WHAT",
      description = "What fails: cables (the default), nodes or risk-groups.")
  private String of = "cables";

  @Mixin private ResultOutput output;
  @Mixin private TrafficInput input;

  private @Nullable FailureSweep sweep;
  private @Nullable String unit;
  private boolean hasDemand;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Failure.Kind kind = Labels.parse(Failure.Kind.class, "--of", of);
    ProgressNotes progress = new ProgressNotes(notes);
    input.forEach(
        notes,
        (traffic, number, count) -> {
          Network network = traffic.network();
          if (sweep == null) {
            sweep = new FailureSweep(kind, input.failures(kind, network), network.links());
            unit = network.settings().unit();
          }
          hasDemand |= network.sources().stream().anyMatch(source -> source.demand() > 0);
          String matrix =
              count == 1 ? "" : String.format(Locale.ROOT, "matrix %,d of %,d: ", number, count);
          sweep.add(traffic, state -> progress.tell(matrix + state));
        });
    if (!hasDemand) {
      ImportFlags.printer(notes).accept("no source has a demand, so no cut costs any");
    }
    return output.print(Objects.requireNonNull(sweep).result(), unit, spec.commandLine().getOut());
  }
}
