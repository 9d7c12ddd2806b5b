package dev.weir.cli;

import dev.weir.avro.Epoch;
import dev.weir.cli.console.HealthNotes;
import dev.weir.cli.console.WaitingNotes;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.ResultOutput;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.topics.Connection;
import dev.weir.topics.EpochReader;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.current.LiveTopology;
import dev.weir.topics.health.JobMonitor;
import dev.weir.topics.health.JobStatus;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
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
  /** A longer wait is worth asking what is wrong. */
  private static final Duration QUIET = Duration.ofSeconds(2);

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
    Connection connection = kafka.connection();
    PrintWriter notes = spec.commandLine().getErr();
    HealthNotes health = new HealthNotes(notes);
    try (WeirClient client = new WeirClient(connection);
        EpochReader reader = client.epochs()) {
      reader.onWarning(ImportFlags.printer(notes));
      Snapshot snapshot;
      JobMonitor monitor = JobMonitor.start(connection, QUIET, health::tell);
      try (monitor) {
        snapshot =
            WaitingNotes.during(
                notes,
                "waiting for an epoch that covers all updates",
                () ->
                    reader.covering(
                        offsets(client, connection, notes), Duration.ofSeconds(timeout)));
      } finally {
        // The rates of a job that has gone may cover all updates too.
        health.tell(JobStatus.glance(connection));
      }
      List<Source> sources =
          output.needsDemands() ? sources(connection, snapshot.epoch(), notes) : List.of();
      return output.print(
          snapshot.toResult(), snapshot.epoch().getUnit(), sources, spec.commandLine().getOut());
    }
  }

  /** The outputs hold no demands, and the rates are worth printing without them. */
  private static List<Source> sources(Connection connection, Epoch epoch, PrintWriter notes) {
    try {
      LiveTopology topology = LiveTopology.solvedBy(connection, epoch);
      return topology.all(EntryType.SOURCE).stream().map(topology::inForce).toList();
    } catch (IOException e) {
      ImportFlags.printer(notes).accept("the demands are left empty: " + e.getMessage());
      return List.of();
    }
  }

  /**
   * A user who may read only the outputs cannot know what to wait for, and gets the latest epoch.
   */
  private static long[] offsets(WeirClient client, Connection connection, PrintWriter notes)
      throws IOException {
    try {
      return client.offsets();
    } catch (IOException e) {
      if (!JobStatus.isTopologyDenied(connection)) {
        throw e;
      }
      ImportFlags.printer(notes)
          .accept(
              "this user has no rights to the topic %s as a reader, so this is the latest epoch, which may not cover all updates"
                  .formatted(Topic.TOPOLOGY.in(connection)));
      return new long[0];
    }
  }
}
