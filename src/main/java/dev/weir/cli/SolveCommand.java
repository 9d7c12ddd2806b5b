package dev.weir.cli;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.cli.console.Exit;
import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.console.SharingNote;
import dev.weir.cli.flags.EngineFlags;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.NetworkSource;
import dev.weir.cli.flags.ReportFlags;
import dev.weir.cli.flags.ResultOutput;
import dev.weir.cli.flags.SolverFlags;
import dev.weir.cli.flags.WhatIfFlags;
import dev.weir.explain.Comparison;
import dev.weir.explain.Situation;
import dev.weir.explain.WhatIf;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Status;
import dev.weir.model.Text;
import dev.weir.web.ConvergenceCurve;
import dev.weir.web.HtmlReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = "Solves one network: a file, or the live topology. It writes nothing to Kafka.",
    sortOptions = false)
final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkSource input;
  @Mixin private ResultOutput output;
  @Mixin private SolverFlags solver;
  @Mixin private EngineFlags engine;

  @Mixin private WhatIfFlags settings;
  @Mixin private ReportFlags report;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    PrintWriter out = spec.commandLine().getOut();
    SolverOptions options = solver.options();
    report.check(input.files());
    Network given = input.read(notes);
    if (settings.isEmpty() && !report.isWanted()) {
      Result result = engine.solve(given, options, new ProgressNotes(notes));
      return print(result, given);
    }
    WhatIf whatIf = settings.on(given);
    Network network = whatIf.changed();

    ConvergenceCurve residuals = new ConvergenceCurve();
    Result result = solve(network, options, residuals);
    Situation after = Situation.of(network, result);
    Situation before =
        settings.isEmpty() ? after : Situation.of(given, solve(given, options, Progress.NONE));
    if (report.isWanted()) {
      report.write(
          new HtmlReport(
              input.title(),
              whatIf.describe(),
              before,
              after,
              result,
              residuals,
              report.distances(after, options, notes),
              report.failures(network, after, notes),
              report.plan(network, notes)),
          notes);
    }
    if (settings.isEmpty() || !output.isTable()) {
      return print(result, network);
    }
    whatIf.describe().forEach(line -> out.println(Text.printable(line)));
    out.println();
    new Comparison(before, after).print(out);
    return Math.max(Exit.of(before.status()), Exit.of(after.status()));
  }

  private int print(Result result, Network network) throws IOException {
    int status = output.print(result, network, spec.commandLine().getOut());
    Consumer<String> notes = ImportFlags.printer(spec.commandLine().getErr());
    SharingNote.of(network, result).ifPresent(notes);
    if (result.status() == Status.ROUND_LIMIT && result.method() == Method.NEWTON) {
      notes.accept(
          "the solve stopped at its limit of "
              + Text.count(solver.options().rounds(), "round")
              + "; --rounds raises it");
    }
    return status;
  }

  private Result solve(Network network, SolverOptions options, Progress listener)
      throws IOException {
    Progress notes = new ProgressNotes(spec.commandLine().getErr());
    return engine.solve(
        network,
        options,
        (round, residual) -> {
          notes.round(round, residual);
          listener.round(round, residual);
        });
  }
}
