package dev.weir.topics.write;

import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.TopologyLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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
   * @param removed how many other entries were removed
   */
  public record Outcome(Network network, int unchanged, int removed) {}

  public Publisher(TopologyWriter writer, Progress progress) {
    this.writer = writer;
    this.progress = progress;
  }

  /** Makes a network the whole topology. */
  public Outcome replace(Network network) throws IOException {
    Map<Key, Update> wanted = records(network, true);
    TopologyLog log = log();
    StoredTopology stored =
        read(log, wanted, true)
            .orElseThrow(
                () ->
                    new IOException(
                        "this user may not read %s, and so cannot tell what to remove from it"
                            .formatted(log.name())));
    return write(network, wanted, stored);
  }

  /** Writes a network, with its settings, beside what the topology holds. */
  public Outcome publish(Network network) throws IOException {
    return publish(network, true, log());
  }

  private Outcome publish(Network network, boolean withSettings, TopologyLog log)
      throws IOException {
    Map<Key, Update> wanted = records(network, withSettings);
    boolean cheaper = log.length() <= ONE_FETCH + (long) READS_PER_WRITE * wanted.size();
    return write(network, wanted, cheaper ? read(log, wanted, false).orElse(null) : null);
  }

  /** Writes a network beside what the topology holds, under the settings that it finds. */
  public Outcome add(Addition addition) throws IOException {
    TopologyLog log = log();
    Network given = addition.network();
    if (log.length() == 0 || addition.leavesSettings()) {
      return publish(given, log.length() == 0, log);
    }
    // The settings may be anywhere in the topic, so comparing on the way costs next to nothing.
    Map<Key, Update> wanted = records(given, true);
    StoredTopology stored = read(log, wanted, false).orElse(null);
    if (stored == null) {
      if (!addition.overwritesUnknown()) {
        wanted.remove(StoredTopology.SETTINGS);
      }
      return write(given, wanted, null);
    }
    Network network = stored.settings().map(addition::over).orElse(given);
    if (!network.links().equals(given.links()) || !network.sources().equals(given.sources())) {
      return publish(network, true, log);
    }
    if (stored.settings().filter(network.settings()::equals).isPresent()) {
      wanted.remove(StoredTopology.SETTINGS);
    } else {
      wanted.put(StoredTopology.SETTINGS, Update.put(EntryType.SETTINGS, "", network.settings()));
      stored.doubt(StoredTopology.SETTINGS);
    }
    return write(network, wanted, stored);
  }

  private TopologyLog log() throws IOException {
    writer.createTopics();
    writer.flush();
    return TopologyLog.of(writer.connection());
  }

  private Optional<StoredTopology> read(TopologyLog log, Map<Key, Update> wanted, boolean allKeys)
      throws IOException {
    long all = log.length();
    return StoredTopology.read(
        writer.connection(), log, wanted, allKeys, done -> progress.at("read", done, all));
  }

  private static Map<Key, Update> records(Network network, boolean withSettings) {
    Map<Key, Update> records = new LinkedHashMap<>(2 * network.sources().size());
    if (withSettings) {
      put(records, EntryType.SETTINGS, "", network.settings());
    }
    network.nodes().forEach(node -> put(records, EntryType.NODE, node.id(), node));
    network.links().forEach(link -> put(records, EntryType.LINK, link.id(), link));
    network.sources().parallelStream()
        .map(
            source ->
                Map.entry(
                    new Key(EntryType.SOURCE, source.id()),
                    Update.put(EntryType.SOURCE, source.id(), source)))
        .toList()
        .forEach(entry -> records.put(entry.getKey(), entry.getValue()));
    return records;
  }

  private static <T> void put(Map<Key, Update> records, EntryType<T> type, String id, T entry) {
    records.put(new Key(type, id), Update.put(type, id, entry));
  }

  private Outcome write(Network network, Map<Key, Update> wanted, @Nullable StoredTopology stored)
      throws IOException {
    List<Update> updates = new ArrayList<>();
    int unchanged = 0;
    List<Key> others = stored == null ? List.of() : stored.others();
    if (stored == null) {
      updates.addAll(wanted.values());
    } else {
      for (Source source : network.sources()) {
        if (source.ttl() != Source.NO_LEASE) {
          stored.doubt(new Key(EntryType.SOURCE, source.id()));
        }
      }
      // Without transactions the order counts: a link goes only after its sources have moved.
      remove(others.stream().filter(key -> key.type() != EntryType.LINK), stored, updates);
      for (Map.Entry<Key, Update> one : wanted.entrySet()) {
        if (stored.holds(one.getKey())) {
          unchanged += one.getKey().type() == EntryType.SETTINGS ? 0 : 1;
        } else {
          stored.removeStrays(one.getKey(), updates);
          updates.add(one.getValue());
        }
      }
      remove(others.stream().filter(key -> key.type() == EntryType.LINK), stored, updates);
    }
    writer.commit(updates, done -> progress.at("wrote", done, updates.size()));
    return new Outcome(network, unchanged, others.size());
  }

  private static void remove(Stream<Key> keys, StoredTopology stored, List<Update> updates) {
    keys.forEach(
        key -> {
          stored.removeStrays(key, updates);
          updates.add(Update.remove(key));
        });
  }
}
