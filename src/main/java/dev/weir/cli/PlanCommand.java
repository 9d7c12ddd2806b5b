package dev.weir.cli;

import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.flags.ResultOutput;
import dev.weir.cli.flags.TrafficInput;
import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.Traffic;
import dev.weir.explain.plan.Plan;
import dev.weir.explain.plan.Planner;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Network;
import dev.weir.model.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "plan",
    description =
        "Finds how hot the network must get, how much growth fits, and the least capacity to add.",
    sortOptions = false)
final class PlanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--survive",
      paramLabel = "WHAT",
      description = "Also hold through the failure of any one of the cables, nodes or risk-groups.")
  private @Nullable String survive;

  @Option(
      names = "--step",
      paramLabel = "RATE",
      description = "Round each addition up to whole ports of this size, as in 10G.")
  private @Nullable String step;

  @Mixin private ResultOutput output;
  @Mixin private TrafficInput input;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Failure.Kind kind =
        survive == null ? null : Labels.parse(Failure.Kind.class, "--survive", survive);
    Rate port = step == null ? new Rate(0, null) : port(step);
    ProgressNotes progress = new ProgressNotes(notes);
    List<Traffic> series = new ArrayList<>();
    input.forEach(
        notes,
        (traffic, number, count) -> {
          series.add(traffic);
          if (count > 1) {
            progress.tell(String.format(Locale.ROOT, "read %,d of %,d matrices", number, count));
          }
        });
    Network first = series.get(0).network();
    String unit = first.settings().unit();
    Plan plan =
        new Planner(series, kind, input.failures(kind, first), progress::tell)
            .run(inUnit(port, unit));
    return output.print(plan, unit, spec.commandLine().getOut());
  }

  private static Rate port(String text) {
    Rate port = Rate.parse("--step", text.strip(), Notation.PLAIN);
    if (!(port.value() >= 1e-30 && port.value() <= 1e20)) {
      throw new InvalidInputException(
          "--step must be above 0 and at most 1e20, but is " + Text.quote(text));
    }
    return port;
  }

  private static double inUnit(Rate port, @Nullable String unit) {
    try {
      return port.in(unit);
    } catch (InvalidInputException e) {
      throw e.at("--step");
    }
  }
}
