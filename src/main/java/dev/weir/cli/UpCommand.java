package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.StopSignal;
import dev.weir.cli.flags.EditFlags;
import dev.weir.cli.flags.EmbeddedFlags;
import dev.weir.embedded.DemoMark;
import dev.weir.embedded.EmbeddedWeir;
import dev.weir.web.Dashboard;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "up",
    description = "Runs Kafka, Flink and the job on 127.0.0.1, until it is stopped.",
    sortOptions = false)
final class UpCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private EmbeddedFlags embedded;
  @Mixin private EditFlags edits;

  @Option(
      names = "--data-dir",
      paramLabel = "D",
      description = "Where topics, checkpoints and the log are kept (default weir-data).")
  private Path directory = Path.of("weir-data");

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter notes = spec.commandLine().getErr();
    StopSignal stop = new StopSignal();
    try (Dashboard page = embedded.bindPage();
        EmbeddedWeir weir = embedded.start(directory, notes, stop::isHeard)) {
      DemoMark.remove(directory);
      if (!stop.isHeard()) {
        spec.commandLine().getOut().println(EmbeddedFlags.serve(weir, page, edits.allowed()));
      }
      while (!stop.isHeardWithin(Duration.ofSeconds(1))) {
        weir.checkRunning();
      }
      notes.println("stopping");
    }
    return Exit.DONE;
  }
}
