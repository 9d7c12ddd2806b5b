package dev.weir.cli;

import dev.weir.allocation.SolverOptions;
import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.NetworkInput;
import dev.weir.cli.flags.ResultOutput;
import dev.weir.explain.failures.FailureSweep;
import dev.weir.explain.failures.Failures;
import dev.weir.model.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "failures",
    description = "Cuts each cable in turn, and lists what that costs, worst first.",
    sortOptions = false)
final class FailuresCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkInput input;
  @Mixin private ResultOutput output;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Network network = input.read(notes);
    if (network.sources().stream().allMatch(source -> source.demand() == 0)) {
      ImportFlags.printer(notes).accept("no source has a demand, so no cut costs any");
    }
    Failures failures =
        new FailureSweep(network, SolverOptions.DEFAULT).run(new ProgressNotes(notes));
    return output.print(failures, network.settings().unit(), spec.commandLine().getOut());
  }
}
