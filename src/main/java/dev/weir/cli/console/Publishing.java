package dev.weir.cli.console;

import dev.weir.format.StatedNetwork;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.topics.Connection;
import dev.weir.topics.health.JobStatus;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.write.Publisher;
import dev.weir.topics.write.TopologyWriter;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes the topology for a command, and tells its user how that goes. */
public final class Publishing implements AutoCloseable {
  private static final long INTERVAL = Duration.ofSeconds(2).toNanos();

  private final PrintWriter notes;
  private final Consumer<String> note;
  private final TopologyWriter writer;
  private final Thread onSignal;
  private long lastTold = System.nanoTime();

  public Publishing(Connection connection, PrintWriter notes, Consumer<String> note) {
    this.notes = notes;
    this.note = note;
    writer = new TopologyWriter(connection, note);
    // After Ctrl-C, an open batch would hold up other writers until its timeout.
    onSignal = new Thread(writer::abandon, "weir-abandon");
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  /** Writes a network as one batch: in place of the topology, or beside what that holds. */
  public Publisher.Outcome publish(StatedNetwork file, boolean replace) throws IOException {
    Connection connection = writer.connection();
    Publisher.Outcome outcome =
        WaitingNotes.during(notes, "publishing", () -> write(file, replace));
    List<Topic> created = writer.createTopics();
    if (!created.isEmpty()) {
      note.accept(
          created.stream()
              .map(topic -> topic.in(connection))
              .collect(Collectors.joining(", ", "created the topics ", "")));
    }
    tellHealth();
    return outcome;
  }

  /** Says so if no job is there to take the updates, or something holds them up. */
  public void tellHealth() {
    new HealthNotes(notes).tell(JobStatus.glance(writer.connection()));
  }

  private Publisher.Outcome write(StatedNetwork file, boolean replace) throws IOException {
    return write(new Publisher(writer, this::tell), file, replace);
  }

  /** Returns the updates that {@link #publish} would write. */
  public List<Update> plan(StatedNetwork file, boolean replace) throws IOException {
    List<Update> updates = new ArrayList<>();
    write(new Publisher(writer, this::tell, updates::addAll), file, replace);
    return updates;
  }

  private Publisher.Outcome write(Publisher publisher, StatedNetwork file, boolean replace)
      throws IOException {
    return replace ? publisher.replace(file.network()) : publisher.add(new FromFile(file, note));
  }

  /** Writes some updates as one batch. */
  public void commit(List<Update> updates) throws IOException {
    writer.commit(updates, sent -> {});
  }

  private void tell(String step, long done, long all) {
    if (done % 1024 == 0 && System.nanoTime() - lastTold > INTERVAL) {
      lastTold = System.nanoTime();
      notes.printf(Locale.ROOT, "%s %,d of %,d records%n", step, done, Math.max(done, all));
    }
  }

  private record FromFile(StatedNetwork file, Consumer<String> note) implements Publisher.Addition {
    @Override
    public Network network() {
      return file.network();
    }

    @Override
    public Network over(Settings current) {
      return file.over(current, note);
    }

    @Override
    public boolean statesDemand(int source) {
      return file.statesDemand().test(source);
    }

    @Override
    public boolean leavesSettings() {
      return file.stated().isEmpty() && file.network().settings().unit() == null;
    }

    @Override
    public boolean overwritesUnknown() {
      boolean overwrites = !file.stated().isEmpty();
      note.accept(
          "this user may not read the topology, so no rate is converted to its unit, and "
              + (overwrites ? "the file's settings replace all of its own" : "its settings stay"));
      return overwrites;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException stopping) {
      return;
    }
    writer.close();
  }
}
