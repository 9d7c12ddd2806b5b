package dev.weir.cli;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.cli.console.Exit;
import dev.weir.cli.console.ProgressNotes;
import dev.weir.cli.console.WaitingNotes;
import dev.weir.cli.flags.GivenFlags;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.NetworkFlags;
import dev.weir.explain.Explainer;
import dev.weir.explain.Flow;
import dev.weir.explain.GroupExplanation;
import dev.weir.explain.Situation;
import dev.weir.explain.StandIns;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.overlay.Overrides;
import dev.weir.topics.Connection;
import dev.weir.web.live.JobTables;
import dev.weir.web.live.SolvedEpoch;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "explain",
    description = "Says why a source has its rate, in a file or in the running job.",
    customSynopsis = {
      "weir explain FILE SOURCE [OPTIONS]",
      "       weir explain SOURCE [--bootstrap HOST:PORT] [OPTIONS]"
    },
    sortOptions = false)
final class ExplainCommand implements Callable<Integer> {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final int EXAMPLES = 3;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "[FILE] SOURCE",
      hideParamSyntax = true,
      description =
          "A network file, as for solve, and the id of a source or a group. With no file, asks the job.")
  private List<String> arguments = new ArrayList<>();

  @Mixin(name = "file")
  private NetworkFlags file;

  @Mixin(name = "job")
  private KafkaFlags job;

  @Override
  public Integer call() throws IOException {
    if (arguments.size() > 2) {
      throw new InvalidInputException("explain takes one SOURCE; put an id with spaces in quotes");
    }
    PrintWriter notes = spec.commandLine().getErr();
    String id = arguments.get(arguments.size() - 1);
    if (arguments.size() == 2) {
      return explain(id, solved(notes), Overrides.NONE);
    }
    SolvedEpoch epoch = running(id, notes);
    return explain(id, epoch.situation(), epoch.overrides());
  }

  private int explain(String id, Situation situation, Overrides overrides) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Optional<GroupExplanation> group = GroupExplanation.of(situation, id);
    if (group.isPresent()) {
      group.get().print(out);
      return Exit.of(situation.status());
    }
    Flow flow = situation.flow(id);
    Explainer explainer = new Explainer(situation, LocalEngine::solve);
    WaitingNotes.during(
            spec.commandLine().getErr(), "checking the advice", () -> explainer.explain(flow))
        .print(out);
    List<String> standIns = StandIns.of(flow, situation, overrides);
    if (!standIns.isEmpty()) {
      out.println();
      standIns.forEach(line -> out.println(Text.printable(line)));
    }
    return Exit.of(situation.status());
  }

  private Situation solved(PrintWriter notes) throws IOException {
    GivenFlags.refuse(spec, flags("job"), "asks the running job, so it takes a SOURCE and no FILE");
    Network network = file.read(Path.of(arguments.get(0)), notes);
    return Situation.of(
        network, LocalEngine.solve(network, SolverOptions.DEFAULT, new ProgressNotes(notes)));
  }

  private SolvedEpoch running(String id, PrintWriter notes) throws IOException {
    if (GivenFlags.first(spec, flags("job")).isEmpty()
        && (id.equals("-") || new File(id).isFile())) {
      throw askForSource(id, notes);
    }
    GivenFlags.refuse(spec, flags("file"), "needs a FILE before the SOURCE");
    Connection connection = job.connection();
    return WaitingNotes.during(
        notes,
        "reading the topics",
        () -> JobTables.latest(connection, PATIENCE, ImportFlags.printer(notes)));
  }

  private InvalidInputException askForSource(String name, PrintWriter notes) throws IOException {
    List<Source> sources = name.equals("-") ? List.of() : file.read(Path.of(name), notes).sources();
    String some =
        sources.stream()
            .limit(EXAMPLES)
            .map(source -> Text.quote(source.id()))
            .collect(Collectors.joining(" or "));
    return new InvalidInputException(
        "name a SOURCE after the file "
            + Text.quote(name)
            + (some.isEmpty() ? "" : ", such as " + some));
  }

  private List<String> flags(String mixin) {
    return GivenFlags.ofMixin(spec, mixin);
  }
}
