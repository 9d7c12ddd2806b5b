package dev.weir.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.avro.Epoch;
import dev.weir.cli.console.Exit;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.json.Json;
import dev.weir.topics.Connection;
import dev.weir.topics.health.Health;
import dev.weir.topics.health.JobStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    description = "Tells whether a job is alive and has covered the topology, and if not, why.",
    sortOptions = false)
final class StatusCommand implements Callable<Integer> {
  private enum Format {
    TABLE,
    JSON
  }

  @Spec private CommandSpec spec;

  @Option(names = "--format", paramLabel = "F", description = "table (the default) or json.")
  private Format format = Format.TABLE;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long the job may take to be heard and to cover the updates (default 5).")
  private int timeout = 5;

  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException {
    if (timeout < 2) {
      throw new InvalidInputException("--timeout must be at least 2, but is " + timeout);
    }
    Connection connection = kafka.connection();
    JobStatus status = JobStatus.of(connection, Duration.ofSeconds(timeout));
    PrintWriter out = spec.commandLine().getOut();
    if (format == Format.JSON) {
      printJson(status, out);
    } else {
      printTable(status, connection, out);
    }
    return status.isHealthy() ? Exit.DONE : Exit.FAILED;
  }

  private static void printTable(JobStatus status, Connection connection, PrintWriter out) {
    out.println((status.isHealthy() ? "healthy: " : "not healthy: ") + connection);
    Epoch latest = status.latest();
    if (latest != null) {
      out.printf(
          Locale.ROOT,
          "last epoch: %d at %s, %s, %s and %s%n",
          latest.getEpoch(),
          Instant.ofEpochSecond(latest.getStartedAt() / 1000),
          Text.printable(latest.getStatus()),
          Text.count(latest.getLinks(), "link"),
          Text.count(latest.getSources(), "source"));
    }
    for (Health problem : status.problems()) {
      String kind = problem.state() == Health.State.LIVE ? "warning: " : "problem: ";
      out.println(kind + Text.printable(problem.message()));
    }
  }

  private static void printJson(JobStatus status, PrintWriter out) throws IOException {
    Epoch latest = status.latest();
    try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeBooleanField("healthy", status.isHealthy());
      Json.writeField(json, "problems", status.problems().stream().map(Health::message).toList());
      Json.writeField(json, "epoch", latest == null ? null : latest.getEpoch());
      json.writeEndObject();
    }
    out.println();
  }
}
