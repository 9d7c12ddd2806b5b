package dev.weir.topics;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Writes topology updates and reads allocations. Writes are sent in the background, in order; their
 * failures surface at a later write, {@link #flush}, {@link #snapshot} or {@link #close}. Several
 * threads may write at once.
 */
public final class WeirClient implements AutoCloseable {
  private final Connection connection;
  private final String topology;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private @Nullable KafkaProducer<byte[], byte[]> producer;

  /** Makes a client. It connects on first use, and its first write creates absent topics. */
  public WeirClient(Connection connection) {
    this.connection = connection;
    topology = Topic.TOPOLOGY.in(connection);
  }

  /** Adds or changes a link. */
  public void put(Link link) throws IOException {
    send(new Key(EntryType.LINK, link.id()), EntryType.LINK.encode(link));
  }

  /** Adds or changes a source. */
  public void put(Source source) throws IOException {
    send(new Key(EntryType.SOURCE, source.id()), EntryType.SOURCE.encode(source));
  }

  /** Places a node on the map. */
  public void put(Node node) throws IOException {
    send(new Key(EntryType.NODE, node.id()), EntryType.NODE.encode(node));
  }

  /** Changes the settings. */
  public void put(Settings settings) throws IOException {
    send(new Key(EntryType.SETTINGS, ""), EntryType.SETTINGS.encode(settings));
  }

  /** Removes a link. Its sources get 0 until it comes back. */
  public void removeLink(String id) throws IOException {
    send(Key.parse("link/" + id), null);
  }

  /** Removes a source. */
  public void removeSource(String id) throws IOException {
    send(Key.parse("source/" + id), null);
  }

  /** Writes all of a network, beside what the topology already holds, and flushes. */
  public void publish(Network network) throws IOException {
    put(network.settings());
    for (Node node : network.nodes()) {
      put(node);
    }
    for (Link link : network.links()) {
      put(link);
    }
    for (Source source : network.sources()) {
      put(source);
    }
    flush();
  }

  /** Makes a network the whole topology, and returns how many other entries that removed. */
  public int replace(Network network) throws IOException {
    producer();
    Set<Key> others = new LinkedHashSet<>();
    flush();
    try (Cursor cursor = new Cursor(connection)) {
      cursor.scan(Topic.TOPOLOGY, 0, record -> note(record, others));
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
    others.remove(new Key(EntryType.SETTINGS, ""));
    network.nodes().forEach(node -> others.remove(new Key(EntryType.NODE, node.id())));
    network.links().forEach(link -> others.remove(new Key(EntryType.LINK, link.id())));
    network.sources().forEach(source -> others.remove(new Key(EntryType.SOURCE, source.id())));
    // A link goes only after its sources have moved, so that none is cut off in between.
    for (Key key : others) {
      if (key.type() != EntryType.LINK) {
        send(key, null);
      }
    }
    publish(network);
    for (Key key : others) {
      if (key.type() == EntryType.LINK) {
        send(key, null);
      }
    }
    flush();
    return others.size();
  }

  private static void note(ConsumerRecord<byte[], byte[]> record, Set<Key> live) {
    Key.tryParse(record.key())
        .ifPresent(
            key -> {
              if (record.value() == null) {
                live.remove(key);
              } else {
                live.add(key);
              }
            });
  }

  /** Waits until Kafka has all writes so far. */
  public synchronized void flush() throws IOException {
    if (producer != null) {
      producer.flush();
    }
    checkWrites();
  }

  /** Returns, for each partition of the topology topic, the offset after its last record. */
  public long[] offsets() throws IOException {
    flush();
    Topics.require(connection);
    try (Cursor cursor = new Cursor(connection)) {
      return cursor.ends(Topic.TOPOLOGY);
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
    try (EpochReader reader = reader()) {
      while (true) {
        long before = reader.records();
        Optional<Snapshot> next = reader.next(patience);
        if (next.isPresent() && next.get().covers(offsets)) {
          return next.get();
        }
        if (next.isEmpty() && reader.records() == before) {
          throw new IOException(
              "no epoch has covered the updates, and the job wrote nothing for %d s; is it running on %s?"
                  .formatted(patience.toSeconds(), connection));
        }
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of a failure.
  private void send(Key key, byte @Nullable [] value) throws IOException {
    checkWrites();
    try {
      producer()
          .send(
              new ProducerRecord<>(topology, key.bytes(), value),
              (written, problem) -> failure.compareAndSet(null, problem));
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  private synchronized KafkaProducer<byte[], byte[]> producer() throws IOException {
    if (producer == null) {
      Topics.create(connection, 1);
      producer = Clients.producer(connection);
    }
    return producer;
  }

  private void checkWrites() throws IOException {
    Exception first = failure.getAndSet(null);
    if (first != null) {
      throw Clients.failure(connection, first);
    }
  }

  /** Flushes, and lets go of the connection. */
  @Override
  public synchronized void close() throws IOException {
    if (producer != null) {
      producer.close();
      producer = null;
    }
    checkWrites();
  }
}
