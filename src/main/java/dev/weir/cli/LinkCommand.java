package dev.weir.cli;

import dev.weir.cli.console.DryRun;
import dev.weir.cli.console.Exit;
import dev.weir.cli.console.LiveReading;
import dev.weir.cli.console.Publishing;
import dev.weir.cli.flags.DryRunFlag;
import dev.weir.cli.flags.ImportFlags;
import dev.weir.cli.flags.KafkaFlags;
import dev.weir.cli.flags.LinkChoice;
import dev.weir.explain.Phrases;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.StateOverride;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.current.LiveTopology;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weir link}. */
@Command(
    name = "link",
    description = "Takes links down, drains them or brings them up, as one batch.",
    sortOptions = false)
final class LinkCommand implements Callable<Integer> {
  private static final int MOST_NAMED = 10;

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "up|drain|down",
      description = "A draining link carries only what has no other way.")
  private String action = "";

  @Parameters(index = "1..*", paramLabel = "ID", description = "Links, each in one direction.")
  private List<String> ids = new ArrayList<>();

  @Mixin private LinkChoice choice;
  @Mixin private DryRunFlag dryRun;
  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException {
    PrintWriter notes = spec.commandLine().getErr();
    Consumer<String> note = ImportFlags.printer(notes);
    LinkState state = state();
    choice.check(ids);
    Connection connection = kafka.connection();
    LiveTopology topology =
        dryRun.isOn()
            ? LiveReading.topology(connection, notes)
            : LiveTopology.readLinks(connection, note);
    List<Link> links = choice.among(topology.all(EntryType.LINK), ids);
    List<Update> updates = links.stream().map(link -> update(link, state, topology)).toList();
    List<Link> empty =
        links.stream().filter(link -> topology.inForce(link).capacity() == 0).toList();
    if (state == LinkState.UP && !empty.isEmpty()) {
      note.accept("with a capacity of 0, nothing can cross " + names(empty));
    }
    if (dryRun.isOn()) {
      return DryRun.print(topology, updates, spec.commandLine().getOut(), notes);
    }
    try (Publishing publishing = new Publishing(connection, notes, note)) {
      publishing.commit(updates);
      publishing.tellHealth();
    }
    notes.printf(
        "%s now %s: %s%n",
        Text.count(links.size(), "link"), Labels.of(state), Text.printable(names(links)));
    return Exit.DONE;
  }

  private LinkState state() {
    return switch (action.toLowerCase(Locale.ROOT)) {
      case "up" -> LinkState.UP;
      case "drain", "draining" -> LinkState.DRAINING;
      case "down" -> LinkState.DOWN;
      default ->
          throw new InvalidInputException(
              "say up, drain or down before the links, not " + Text.quote(action));
    };
  }

  /** Keeps any capacity that stands in. A link that is simply up again needs no record. */
  private static Update update(Link own, LinkState state, LiveTopology topology) {
    StateOverride standing = topology.find(EntryType.STATE, own.id());
    Double capacity = standing == null ? null : standing.capacity();
    return state == LinkState.UP && own.state() == LinkState.UP && capacity == null
        ? Update.remove(new Key(EntryType.STATE, own.id()))
        : Update.put(EntryType.STATE, own.id(), new StateOverride(own.id(), state, capacity));
  }

  private static String names(List<Link> links) {
    return Phrases.list(links.stream().map(Link::id).toList(), MOST_NAMED);
  }
}
