package dev.weir.topics;

import dev.weir.model.DemandOverride;
import dev.weir.model.Group;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.write.Publisher;
import dev.weir.topics.write.TopologyWriter;
import dev.weir.topics.write.Update;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.slf4j.LoggerFactory;

/**
 * Writes topology updates and reads allocations. Writes are sent in the background, in order; their
 * failures surface at a later write, {@link #flush}, {@link #snapshot} or {@link #close}. Several
 * threads may write at once.
 */
public final class WeirClient implements AutoCloseable {
  private final Connection connection;
  private final TopologyWriter writer;

  /** Makes a client. It connects on first use, and its first write creates absent topics. */
  public WeirClient(Connection connection) {
    this.connection = connection;
    writer = new TopologyWriter(connection, LoggerFactory.getLogger(WeirClient.class)::warn);
  }

  /** Adds or changes a link. */
  public void put(Link link) throws IOException {
    writer.send(Update.put(EntryType.LINK, link.id(), link));
  }

  /** Adds or changes a source, and renews its lease if it has one. */
  public void put(Source source) throws IOException {
    writer.send(Update.put(EntryType.SOURCE, source.id(), source));
  }

  /** Gives a source a demand in place of its own, and renews the lease if that has one. */
  public void put(DemandOverride demand) throws IOException {
    writer.send(Update.put(EntryType.DEMAND, demand.id(), demand));
  }

  /** Gives a link a state in place of its own. */
  public void put(StateOverride state) throws IOException {
    writer.send(Update.put(EntryType.STATE, state.id(), state));
  }

  /** Adds or changes a group. */
  public void put(Group group) throws IOException {
    writer.send(Update.put(EntryType.GROUP, group.id(), group));
  }

  /** Removes a group. Its sources are in none, and its children at the top, until it comes back. */
  public void removeGroup(String id) throws IOException {
    writer.send(Update.remove(Key.parse("group/" + id)));
  }

  /** Places a node on the map. */
  public void put(Node node) throws IOException {
    writer.send(Update.put(EntryType.NODE, node.id(), node));
  }

  /** Changes the settings. */
  public void put(Settings settings) throws IOException {
    writer.send(Update.put(EntryType.SETTINGS, "", settings));
  }

  /** Removes a link. Its sources get 0 until it comes back. */
  public void removeLink(String id) throws IOException {
    writer.send(Update.remove(Key.parse("link/" + id)));
  }

  /** Gives a source its own demand back. */
  public void removeDemand(String source) throws IOException {
    writer.send(Update.remove(Key.parse("demand/" + source)));
  }

  /** Gives a link its own state and capacity back. */
  public void removeState(String link) throws IOException {
    writer.send(Update.remove(Key.parse("state/" + link)));
  }

  /** Removes a source. */
  public void removeSource(String id) throws IOException {
    writer.send(Update.remove(Key.parse("source/" + id)));
  }

  /** Starts a set of updates that an epoch covers together or not at all. */
  public Batch batch() {
    return new Batch(writer);
  }

  /**
   * Writes a network and its settings as one batch, beside what the topology already holds. Entries
   * that are there already may be left out, unless they have a lease. A source with a demand above
   * 0 gets that demand in place of any {@link DemandOverride}.
   */
  public void publish(Network network) throws IOException {
    new Publisher(writer, Publisher.Progress.NONE).publish(network);
  }

  /** Makes a network the whole topology in one batch, and returns how many other entries went. */
  public int replace(Network network) throws IOException {
    return new Publisher(writer, Publisher.Progress.NONE).replace(network).removed().size();
  }

  /** Waits until Kafka has all writes so far. */
  public synchronized void flush() throws IOException {
    writer.flush();
  }

  /** Returns, for each partition of the topology topic, the offset after its last record. */
  public long[] offsets() throws IOException {
    flush();
    Topics.require(connection, List.of(Topic.TOPOLOGY));
    try (Cursor cursor = new Cursor(connection, Clients.COMMITTED)) {
      long[] ends = cursor.ends(Topic.TOPOLOGY);
      // Somebody's open transaction may still hide this client's own writes.
      Arrays.setAll(ends, partition -> Math.max(ends[partition], writer.end(partition)));
      return ends;
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /** Starts to follow the epochs. The caller closes the reader. */
  public EpochReader epochs() throws IOException {
    Topics.require(connection);
    return reader();
  }

  private EpochReader reader() throws IOException {
    try {
      return new EpochReader(connection);
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /**
   * Waits for an epoch that covers all updates so far.
   *
   * @param patience how long the job may write nothing
   */
  public Snapshot snapshot(Duration patience) throws IOException {
    long[] offsets = offsets();
    try (EpochReader reader = epochs()) {
      return reader.covering(offsets, patience);
    }
  }

  /** Flushes, and lets go of the connection. */
  @Override
  public synchronized void close() throws IOException {
    writer.close();
  }
}
