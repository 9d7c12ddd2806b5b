package dev.weir.cli;

import static java.util.Objects.requireNonNull;

import dev.weir.cli.console.Exit;
import dev.weir.cli.console.LiveReading;
import dev.weir.cli.console.Publishing;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.format.StatedNetwork;
import dev.weir.format.TrafficSeries;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.health.JobStatus;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.write.MatrixUpdates;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weir replay}. */
@Command(
    name = "replay",
    description = "Streams a series of traffic matrices into the job.",
    sortOptions = false)
final class ReplayCommand implements Callable<Integer> {
  private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(2);

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "TOPOLOGY",
      description = "The links, in any format that import reads.")
  private Path topology;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "MATRICES",
      description =
          "Files of demands. Those in a folder or a tar archive go in the order of their names.")
  private List<Path> matrices;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Matrices per second (default 5), or max for no pauses.")
  private String speed = "5";

  @Option(names = "--replace", description = "First remove whatever else the job holds.")
  private boolean replace;

  @Mixin private KafkaFlags kafka;
  @Mixin private ImportFlags flags;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter notes = spec.commandLine().getErr();
    long pause = pauseNanos();
    Connection connection = kafka.connection();
    try (TrafficSeries series =
            TrafficSeries.open(topology, matrices, flags.options(), ImportFlags.printer(notes));
        Publishing publishing = new Publishing(connection, notes, ImportFlags.printer(notes))) {
      StatedNetwork file =
          new StatedNetwork(requireNonNull(series.next()), series.statedSettings());
      Network first = publishing.publish(file, replace).network();
      Set<String> known = replace ? Set.of() : sourcesIn(connection, notes);
      MatrixUpdates changes = new MatrixUpdates(first, known::contains);
      long written = 0;
      long lastSent = System.nanoTime();
      long lastTold = lastSent;
      for (int done = 2; done <= series.size(); done++) {
        Network network = requireNonNull(series.next());
        TimeUnit.NANOSECONDS.sleep(pause - (System.nanoTime() - lastSent));
        lastSent = System.nanoTime();
        List<Update> updates =
            changes.next(new StatedNetwork(network, Set.of()).over(first.settings(), told -> {}));
        publishing.commit(updates);
        written += updates.size();
        if (lastSent - lastTold >= PROGRESS_NANOS) {
          lastTold = lastSent;
          notes.printf(Locale.ROOT, "matrix %,d of %,d%n", done, series.size());
        }
      }
      notes.printf(
          Locale.ROOT,
          "replayed %,d %s to %s; records written after the first: %,d%n",
          series.size(),
          series.size() == 1 ? "matrix" : "matrices",
          Topic.TOPOLOGY.in(connection),
          written);
    }
    return Exit.DONE;
  }

  /** Returns the ids of the topology's sources, or none for a user who may not read it. */
  private static Set<String> sourcesIn(Connection connection, PrintWriter notes)
      throws IOException {
    return JobStatus.isTopologyDenied(connection)
        ? Set.of()
        : LiveReading.topology(connection, notes).all(EntryType.SOURCE).stream()
            .map(Source::id)
            .collect(Collectors.toSet());
  }

  private long pauseNanos() {
    if (speed.equalsIgnoreCase("max")) {
      return 0;
    }
    double perSecond = speed.matches("\\d+\\.?|\\d*\\.\\d+") ? Double.parseDouble(speed) : 0;
    if (perSecond == 0) {
      throw new InvalidInputException(
          "--speed must be a number above 0, or max, but is " + Text.quote(speed));
    }
    return (long) (1e9 / perSecond);
  }
}
