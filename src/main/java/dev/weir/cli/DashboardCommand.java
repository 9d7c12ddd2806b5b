package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.StopSignal;
import dev.weir.cli.flags.EditFlags;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.WebFlags;
import dev.weir.embedded.Ports;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Topics;
import dev.weir.web.Dashboard;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "dashboard",
    description = "Serves the live page and /metrics for a running job, until it is stopped.",
    sortOptions = false)
final class DashboardCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private KafkaFlags kafka;
  @Mixin private WebFlags web;

  @Option(
      names = "--web-host",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default 127.0.0.1). The page has no login.")
  private String host = Ports.LOOPBACK;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A host name under which browsers or Prometheus reach the page. Repeatable.")
  private List<String> hostNames = new ArrayList<>();

  @Mixin private EditFlags edits;

  @Override
  public Integer call() throws IOException, InterruptedException {
    for (String name : hostNames) {
      if (!name.matches("[A-Za-z0-9._-]+")) {
        throw new InvalidInputException(
            "--allow-host must be a host name with no scheme or port, but is " + Text.quote(name));
      }
    }
    Connection connection = kafka.connection();
    try (Dashboard page = web.bind(host, hostNames)) {
      noteProblems(connection);
      page.serve(new Dashboard.Job(connection, edits.allowed(), null));
      StopSignal stop = new StopSignal();
      spec.commandLine()
          .getOut()
          .println("ready: the page of " + connection + " is " + page.page());
      while (!stop.isHeard()) {
        stop.isHeardWithin(Duration.ofDays(1));
      }
    }
    return Exit.DONE;
  }

  /** The page may start before the broker or the job does. */
  private void noteProblems(Connection connection) {
    try {
      Topics.require(connection);
      Topics.warnings(connection).forEach(ImportFlags.printer(spec.commandLine().getErr()));
    } catch (IOException e) {
      ImportFlags.printer(spec.commandLine().getErr())
          .accept(e.getMessage() + " (the page keeps trying)");
    }
  }
}
