package dev.weir.cli.console;

import dev.weir.model.Network;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.current.LiveTopology;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/** Reads the live topology for a command, and tells its user what may be amiss. */
public final class LiveReading {
  private LiveReading() {}

  public static LiveTopology topology(Connection connection, PrintWriter notes) throws IOException {
    return WaitingNotes.during(
        notes, "reading the topology", () -> LiveTopology.read(connection, printer(notes)));
  }

  /** Returns the network with the demands and states in force. */
  public static Network network(Connection connection, PrintWriter notes) throws IOException {
    LiveTopology topology = topology(connection, notes);
    List<String> absent = topology.absentLinks();
    if (!absent.isEmpty()) {
      printer(notes)
          .accept(
              "routes name %s that the topology lacks, such as %s; each counts as a link with no capacity"
                  .formatted(Text.count(absent.size(), "link"), Text.quote(absent.get(0))));
    }
    topology.groupProblems().forEach(printer(notes));
    return topology.network();
  }

  private static Consumer<String> printer(PrintWriter notes) {
    return note -> notes.println("note: " + Text.printable(note));
  }
}
