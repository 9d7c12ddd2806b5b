package dev.weir.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.cli.console.EpochPrinter;
import dev.weir.cli.console.Exit;
import dev.weir.cli.console.HealthNotes;
import dev.weir.cli.console.StopSignal;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.format.result.ResultJson;
import dev.weir.model.Allocation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.json.Json;
import dev.weir.topics.Change;
import dev.weir.topics.Connection;
import dev.weir.topics.EpochReader;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.health.JobMonitor;
import dev.weir.topics.health.JobStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "watch",
    description = "Follows the allocations, a whole epoch at a time.",
    sortOptions = false)
final class WatchCommand implements Callable<Integer> {
  private static final Duration POLL = Duration.ofMillis(500);

  private enum Format {
    TABLE,
    JSON
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "table (the default), or json for a line with every change of each epoch.")
  private Format format = Format.TABLE;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "In a table, the most sources shown for an epoch (default 10).")
  private int top = 10;

  @Option(names = "--epochs", paramLabel = "N", description = "Stop after this many epochs.")
  private long epochs = Long.MAX_VALUE;

  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException {
    if (top < 0 || epochs < 1) {
      throw new InvalidInputException("--top must be at least 0, and --epochs at least 1");
    }
    PrintWriter out = spec.commandLine().getOut();
    Connection connection = kafka.connection();
    PrintWriter notes = spec.commandLine().getErr();
    try (WeirClient client = new WeirClient(connection);
        EpochReader reader = client.epochs()) {
      reader.onWarning(ImportFlags.printer(notes));
      HealthNotes health = new HealthNotes(notes);
      health.tell(JobStatus.wrongSettings(connection));
      JobMonitor monitor = JobMonitor.start(connection, POLL, health);
      try (monitor) {
        StopSignal stop = new StopSignal();
        long printed = 0;
        while (printed < epochs && !stop.isHeard() && !out.checkError()) {
          Optional<Snapshot> next = reader.next(POLL);
          if (next.isPresent()) {
            print(next.get(), out);
            printed++;
          }
        }
      }
    }
    return Exit.DONE;
  }

  private void print(Snapshot snapshot, PrintWriter out) throws IOException {
    if (format == Format.TABLE) {
      new EpochPrinter(out, top).print(snapshot);
      return;
    }
    try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField("epoch", snapshot.epoch().getEpoch());
      json.writeStringField("status", snapshot.epoch().getStatus());
      json.writeArrayFieldStart("sources");
      for (Change<Allocation> change : snapshot.sourceChanges()) {
        Allocation now = change.after();
        if (now != null) {
          json.writeStartObject();
          ResultJson.writeFields(now, json);
          json.writeEndObject();
        }
      }
      json.writeEndArray();
      json.writeArrayFieldStart("removed");
      for (Change<Allocation> change : snapshot.sourceChanges()) {
        if (change.after() == null) {
          json.writeString(change.id());
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.println();
  }
}
