package dev.weir.cli;

import dev.weir.cli.console.WaitingNotes;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.ResultOutput;
import dev.weir.model.InvalidInputException;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "snapshot",
    description = "Waits for an epoch that covers all updates so far, and prints the result.",
    sortOptions = false)
final class SnapshotCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ResultOutput output;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up once the job has written nothing for this long (default 60).")
  private int timeout = 60;

  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException {
    if (timeout < 1) {
      throw new InvalidInputException("--timeout must be at least 1, but is " + timeout);
    }
    try (WeirClient client = new WeirClient(kafka.connection())) {
      Snapshot snapshot =
          WaitingNotes.during(
              spec.commandLine().getErr(),
              "waiting for an epoch that covers all updates",
              () -> client.snapshot(Duration.ofSeconds(timeout)));
      return output.print(
          snapshot.toResult(), snapshot.epoch().getUnit(), spec.commandLine().getOut());
    }
  }
}
