package dev.weir.cli;

import dev.weir.cli.console.DryRun;
import dev.weir.cli.console.Exit;
import dev.weir.cli.console.LiveReading;
import dev.weir.cli.console.Publishing;
import dev.weir.cli.flags.DryRunFlag;
import dev.weir.cli.flags.GivenFlags;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.NetworkFlags;
import dev.weir.cli.flags.NetworkInput;
import dev.weir.explain.Phrases;
import dev.weir.format.StatedNetwork;
import dev.weir.model.DemandOverride;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.current.LiveTopology;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.write.Publisher;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weir publish}. */
@Command(
    name = "publish",
    description = "Writes a network to the topology topic, or only demands for the sources there.",
    customSynopsis = {
      "weir publish FILE [--replace] [--dry-run] [OPTIONS]",
      "       weir publish --demands FILE [--dry-run] [OPTIONS]"
    },
    sortOptions = false)
final class PublishCommand implements Callable<Integer> {
  private static final int MOST_NAMED = 10;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", arity = "0..1", paramLabel = "FILE", description = NetworkInput.FORMATS)
  private @Nullable Path file;

  @Option(
      names = "--replace",
      description = "Also remove what the file lacks, and every demand and state that stands in.")
  private boolean replace;

  @Mixin private DryRunFlag dryRun;
  @Mixin private KafkaFlags kafka;
  @Mixin private NetworkFlags flags;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Connection connection = kafka.connection();
    try (Publishing publishing = new Publishing(connection, notes, ImportFlags.printer(notes))) {
      if (file == null) {
        return publishDemands(connection, publishing, notes);
      }
      StatedNetwork network = flags.readStated(file, notes);
      if (dryRun.isOn()) {
        LiveTopology topology = LiveReading.topology(connection, notes);
        return DryRun.print(
            topology, publishing.plan(network, replace), spec.commandLine().getOut(), notes);
      }
      report(publishing.publish(network, replace), connection, notes);
      return Exit.DONE;
    }
  }

  private int publishDemands(Connection connection, Publishing publishing, PrintWriter notes)
      throws IOException {
    if (flags.demands() == null) {
      throw new InvalidInputException(
          "name a network's FILE, or give --demands FILE to write only demands");
    }
    GivenFlags.refuse(
        spec, List.of("--replace", "--sharing", "--target-load"), "needs a network's FILE");
    GivenFlags.refuse(spec, NetworkFlags.NEED_A_FILE, "needs a network's FILE");
    LiveTopology topology = LiveReading.topology(connection, notes);
    List<DemandOverride> demands = flags.readDemands(topology.network(), notes);
    List<Update> updates =
        demands.stream()
            .filter(
                demand ->
                    demand.ttl() != Source.NO_LEASE
                        || !demand.equals(topology.find(EntryType.DEMAND, demand.id())))
            .map(demand -> Update.put(EntryType.DEMAND, demand.id(), demand))
            .toList();
    if (dryRun.isOn()) {
      return DryRun.print(topology, updates, spec.commandLine().getOut(), notes);
    }
    publishing.commit(updates);
    publishing.tellHealth();
    notes.printf(
        "published %s to %s%s%n",
        Text.count(demands.size(), "demand"),
        Topic.TOPOLOGY.in(connection),
        unlessZero("; unchanged, and not written again: %,d", demands.size() - updates.size()));
    return Exit.DONE;
  }

  private static void report(Publisher.Outcome outcome, Connection connection, PrintWriter notes) {
    Consumer<String> note = ImportFlags.printer(notes);
    List<String> states = removed(outcome, EntryType.STATE);
    List<String> demands = removed(outcome, EntryType.DEMAND);
    if (!states.isEmpty()) {
      note.accept(
          "removed %s, so only the file now gives the state of %s"
              .formatted(
                  Text.count(states.size(), "state/ record"), Phrases.list(states, MOST_NAMED)));
    }
    if (!demands.isEmpty()) {
      note.accept(
          "removed %s, so the file's demands count"
              .formatted(Text.count(demands.size(), "demand/ record")));
    }
    if (!outcome.standingStates().isEmpty()) {
      note.accept(
          "a state/ record still stands in for the state of %s; weir link changes it"
              .formatted(Phrases.list(outcome.standingStates(), MOST_NAMED)));
    }
    notes.printf(
        Locale.ROOT,
        "published %,d links and %,d sources to %s%s%s%n",
        outcome.network().links().size(),
        outcome.network().sources().size(),
        Topic.TOPOLOGY.in(connection),
        unlessZero(
            ", and removed %,d other entries",
            outcome.removed().size() - states.size() - demands.size()),
        unlessZero("; unchanged, and not written again: %,d", outcome.unchanged()));
  }

  private static List<String> removed(Publisher.Outcome outcome, EntryType<?> type) {
    return outcome.removed().stream()
        .filter(key -> key.type() == type)
        .map(Key::id)
        .sorted()
        .toList();
  }

  private static String unlessZero(String format, int count) {
    return count == 0 ? "" : String.format(Locale.ROOT, format, count);
  }
}
