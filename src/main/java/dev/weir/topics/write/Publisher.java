package dev.weir.topics.write;

import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.TopologyLog;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a network to the topology as one batch, without the entries that are there already. */
public final class Publisher {
  /**
   * Reading a record takes about a quarter of what it costs to write one and have the job take it.
   */
  private static final int READS_PER_WRITE = 4;

  /** So many records come in one fetch, which costs less than a transaction. */
  private static final int ONE_FETCH = 10_000;

  private final TopologyWriter writer;
  private final Progress progress;
  private final @Nullable Consumer<List<Update>> dryRun;

  /** Hears how far a step has come. It is called for every record. */
  public interface Progress {
    Progress NONE = (step, done, all) -> {};

    void at(String step, long done, long all);
  }

  /** A network whose settings and rates may depend on the settings of the topology. */
  public interface Addition {
    /** Returns the network as it is for a new topology. */
    Network network();

    /** Returns the network as it is for a topology with these settings. */
    Network over(Settings current);

    /** Tells whether the source at this place states a demand, which then is to count. */
    boolean statesDemand(int source);

    /** Tells whether it says nothing of the settings, so that they need not be known. */
    boolean leavesSettings();

    /** Tells whether to write its settings over ones that this user may not read. */
    boolean overwritesUnknown();
  }

  /**
   * What was done.
   *
   * @param network the network as it was published
   * @param unchanged how many of its entries were there already
   * @param removed the other entries that were removed
   * @param standingStates those of its links for which a {@code state/} record is known to stand
   */
  public record Outcome(
      Network network, int unchanged, List<Key> removed, List<String> standingStates) {}

  public Publisher(TopologyWriter writer, Progress progress) {
    this(writer, progress, null);
  }

  /** With a listener for a dry run, it hands that the updates and writes nothing. */
  public Publisher(
      TopologyWriter writer, Progress progress, @Nullable Consumer<List<Update>> dryRun) {
    this.writer = writer;
    this.progress = progress;
    this.dryRun = dryRun;
  }

  /** Makes a network the whole topology. */
  public Outcome replace(Network network) throws IOException {
    NetworkRecords wanted = new NetworkRecords(network, true);
    TopologyLog log = log();
    StoredTopology stored =
        read(log, wanted, true)
            .orElseThrow(
                () ->
                    new IOException(
                        "this user may not read %s, and so cannot tell what to remove from it"
                            .formatted(log.name())));
    return write(new Difference(wanted, stored, true));
  }

  /** Writes a network, with its settings, beside what the topology holds. */
  public Outcome publish(Network network) throws IOException {
    return publish(new NetworkRecords(network, true), log());
  }

  private Outcome publish(NetworkRecords wanted, TopologyLog log) throws IOException {
    boolean cheaper = log.length() <= ONE_FETCH + (long) READS_PER_WRITE * wanted.size();
    return write(wanted, cheaper ? read(log, wanted, false).orElse(null) : null);
  }

  /** Writes a network beside what the topology holds, under the settings that it finds. */
  public Outcome add(Addition addition) throws IOException {
    TopologyLog log = log();
    Network given = addition.network();
    if (log.length() == 0 || addition.leavesSettings()) {
      return publish(records(addition, given, log.length() == 0), log);
    }
    // The settings may be anywhere in the topic, so comparing on the way costs next to nothing.
    StoredTopology stored = read(log, new NetworkRecords(given, true), false).orElse(null);
    if (stored == null) {
      return write(records(addition, given, addition.overwritesUnknown()), null);
    }
    Network network = stored.settings().map(addition::over).orElse(given);
    if (!network.links().equals(given.links())
        || !network.sources().equals(given.sources())
        || !network.groups().equals(given.groups())) {
      return publish(records(addition, network, true), log);
    }
    boolean inForce = stored.settings().filter(network.settings()::equals).isPresent();
    stored.relyOnSettings();
    return write(records(addition, network, !inForce), stored);
  }

  private static NetworkRecords records(Addition addition, Network network, boolean withSettings) {
    return new NetworkRecords(network, withSettings, addition::statesDemand);
  }

  private TopologyLog log() throws IOException {
    if (dryRun == null) {
      writer.createTopics();
      writer.flush();
    }
    return TopologyLog.of(writer.connection());
  }

  private Optional<StoredTopology> read(TopologyLog log, NetworkRecords wanted, boolean allKeys)
      throws IOException {
    long all = log.length();
    return StoredTopology.read(
        writer.connection(), log, wanted, allKeys, done -> progress.at("read", done, all));
  }

  private Outcome write(NetworkRecords wanted, @Nullable StoredTopology stored) throws IOException {
    return write(new Difference(wanted, stored, false));
  }

  private Outcome write(Difference difference) throws IOException {
    if (dryRun != null) {
      dryRun.accept(difference.updates());
    } else if (difference.size() > 0) {
      writer.commitInTurn(
          difference.size(), difference, done -> progress.at("wrote", done, difference.size()));
    }
    return difference.outcome();
  }
}
