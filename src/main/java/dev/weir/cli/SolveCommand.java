package dev.weir.cli;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.cli.console.Exit;
import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.flags.EngineFlags;
import dev.weir.cli.flags.NetworkInput;
import dev.weir.cli.flags.ReportFlags;
import dev.weir.cli.flags.ResultOutput;
import dev.weir.cli.flags.SolverFlags;
import dev.weir.explain.Comparison;
import dev.weir.explain.Situation;
import dev.weir.explain.WhatIf;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Text;
import dev.weir.web.ConvergenceCurve;
import dev.weir.web.HtmlReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solves one network, with no Kafka.", sortOptions = false)
final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private NetworkInput input;
  @Mixin private ResultOutput output;
  @Mixin private SolverFlags solver;
  @Mixin private EngineFlags engine;

  @Option(
      names = "--set",
      paramLabel = "link/ID=CAPACITY",
      description = "Give a link another capacity, and print who wins and who loses. Repeatable.")
  private List<String> settings = new ArrayList<>();

  @Mixin private ReportFlags report;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    PrintWriter out = spec.commandLine().getOut();
    SolverOptions options = solver.options();
    report.check(inputs());
    Network given = input.read(notes);
    if (settings.isEmpty() && !report.isWanted()) {
      Result result = engine.solve(given, options, new ProgressNotes(notes));
      return output.print(result, given.settings().unit(), out);
    }
    WhatIf whatIf = new WhatIf(given, settings);
    Network network = whatIf.changed();

    ConvergenceCurve residuals = new ConvergenceCurve();
    Result result = solve(network, options, residuals);
    Situation after = Situation.of(network, result);
    Situation before =
        settings.isEmpty() ? after : Situation.of(given, solve(given, options, Progress.NONE));
    if (report.isWanted()) {
      String title =
          String.valueOf(inputs().get(0).getFileName()).replaceFirst("^-$", "standard input");
      report.write(
          new HtmlReport(
              title,
              whatIf.describe(),
              before,
              after,
              result,
              residuals,
              report.distances(after, options, notes),
              report.failures(network, after, notes)),
          notes);
    }
    if (settings.isEmpty() || !output.isTable()) {
      return output.print(result, network.settings().unit(), out);
    }
    whatIf.describe().forEach(line -> out.println(Text.printable(line)));
    out.println();
    new Comparison(before, after).print(out);
    return Math.max(Exit.of(before.status()), Exit.of(after.status()));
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

  /** Returns the network's file, and then that of the demands if there is one. */
  private List<Path> inputs() {
    CommandLine.ParseResult parsed = spec.commandLine().getParseResult();
    return Stream.<Path>of(
            parsed.matchedPositionalValue(0, null), parsed.matchedOptionValue("--demands", null))
        .filter(Objects::nonNull)
        .toList();
  }
}
