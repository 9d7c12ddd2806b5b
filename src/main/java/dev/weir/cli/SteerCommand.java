package dev.weir.cli;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.StopSignal;
import dev.weir.cli.flags.HoldFlag;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.limit.core.Governor;
import dev.weir.limit.steer.Steering;
import dev.weir.limit.steer.SteeringRule;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "steer",
    description =
        "Keeps this host's multipath routes at the allocated splits, until it is stopped.",
    sortOptions = false)
final class SteerCommand implements Callable<Integer> {
  private static final Duration FIRST_EPOCH = Duration.ofSeconds(10);
  private static final Duration CHECK_EVERY = Duration.ofSeconds(1);

  @Spec private CommandSpec spec;

  @Option(
      names = "--rules",
      required = true,
      paramLabel = "FILE",
      description =
          "A JSON list of destinations, each with its source and a next hop for each link.")
  private Path file;

  @Option(
      names = "--dry-run",
      description = "Print the ip commands for the present splits, and change nothing.")
  private boolean dryRun;

  @Option(
      names = "--no-nexthop-groups",
      description = "Use plain multipath routes, on which a new split also moves running flows.")
  private boolean withoutGroups;

  @Mixin private HoldFlag hold;
  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Duration wait = hold.duration();
    List<SteeringRule> rules = SteeringRule.readAll(file);
    Connection connection = kafka.connection();
    PrintWriter out = spec.commandLine().getOut();
    Consumer<String> notes = ImportFlags.printer(spec.commandLine().getErr());
    // A split has no unit, so any network will do.
    try (Steering steering = new Steering(rules, !withoutGroups, notes);
        Governor governor =
            new Governor(connection, dryRun ? Duration.ZERO : wait, unit -> 1, steering, notes)) {
      steering.sources().forEach(governor::add);
      if (dryRun) {
        follow(steering, governor, notes);
        steering.commands().forEach(command -> out.println("ip " + command));
        return Exit.DONE;
      }
      StopSignal stop = new StopSignal();
      steering.start();
      follow(steering, governor, notes);
      out.println(
          "ready: steering " + Text.count(rules.size(), "destination") + " for " + connection);
      while (!stop.isHeardWithin(CHECK_EVERY)) {
        steering.check();
      }
    }
    return Exit.DONE;
  }

  /**
   * Starts to follow the job, and waits until its splits are known or it is clear that they are
   * not.
   */
  private static void follow(Steering steering, Governor governor, Consumer<String> notes)
      throws InterruptedException {
    steering.noteHashPolicy();
    governor.start();
    if (!governor.awaitFirstEpoch(FIRST_EPOCH)) {
      notes.accept("until an epoch is read, the routes have their fallback or earlier weights");
    }
  }
}
