package dev.weir.topics.current;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.avro.Epoch;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Method;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Admission;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Framing;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Leases;
import dev.weir.topics.codec.Version;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.KeptValue;
import dev.weir.topics.kafka.KeptValues;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.kafka.TopologyLog;
import dev.weir.topics.live.ForeignRecords;
import dev.weir.topics.live.Heartbeat;
import dev.weir.topics.registry.FramedValues;
import dev.weir.topics.registry.RegistryException;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** One pass over the topology, by the job's rules for bad records, partitions and leases. */
final class TopologyScan {
  private final Connection connection;
  private final Predicate<EntryType<?>> wanted;
  private final KeptValues kept;
  private final @Nullable FramedValues framed;
  private final Map<Key, List<Version<Object>>> versions = new HashMap<>();

  /** The keys whose last record is in a registry's framing, with no registry here to read it. */
  private final Set<Key> unread = new HashSet<>();

  private Method method = Method.NEWTON;

  TopologyScan(Connection connection, Predicate<EntryType<?>> wanted) {
    this.connection = connection;
    this.wanted = wanted;
    kept = new KeptValues(connection);
    framed = RegistrySettings.in(connection.properties()).map(FramedValues::new).orElse(null);
  }

  LiveTopology now(Consumer<String> warnings) throws IOException {
    Topics.require(connection, List.of(Topic.TOPOLOGY));
    try (Cursor cursor = new Cursor(connection, Clients.COMMITTED)) {
      Optional<Epoch> epoch =
          last(cursor, Topic.EPOCHS.in(connection), record -> Encoding.epoch(record.value()));
      epoch.ifPresent(this::takeMethod);
      long time = System.currentTimeMillis();
      TopologyLog log = TopologyLog.of(connection);
      log.loss(new long[0]).ifPresent(warnings);
      scan(cursor, record -> true);
      Map<TopicPartition, Long> read = new HashMap<>();
      cursor.partitions(Topic.TOPOLOGY).forEach(at -> read.put(at, cursor.consumer().position(at)));
      if (!log.endingAfter(read).isEmpty()) {
        warnings.accept("an open transaction hides the latest records of " + log.name());
        // It may hide the renewal of a lease, which the job then keeps in force too.
        time = epoch.map(Epoch::getStartedAt).orElse(time);
      }
      return finish(cursor, time);
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  LiveTopology asOf(Epoch epoch) throws IOException {
    takeMethod(epoch);
    try (Cursor cursor = new Cursor(connection, Clients.COMMITTED)) {
      scan(cursor, record -> record.offset() < Coverage.offset(epoch, record.partition()));
      return finish(cursor, epoch.getStartedAt());
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  private void takeMethod(Epoch epoch) {
    method =
        epoch.getMethod().equals(Labels.of(Method.INCREMENTAL))
            ? Method.INCREMENTAL
            : Method.NEWTON;
  }

  private void scan(Cursor cursor, Predicate<ConsumerRecord<byte[], byte[]>> covered)
      throws IOException {
    try {
      cursor.scan(
          Topic.TOPOLOGY,
          0,
          record ->
              Key.tryParse(record.key())
                  .filter(key -> wanted.test(key.type()) && covered.test(record))
                  .ifPresent(key -> take(key, record)));
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void take(Key key, ConsumerRecord<byte[], byte[]> record) {
    byte[] value = record.value();
    try {
      if (framed != null && Framing.isFramed(value)) {
        value = framed.json(key.type(), value);
      }
      put(key, record.partition(), record.timestamp(), value);
    } catch (RegistryException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InvalidInputException rejected) {
      if (framed == null && Framing.isFramed(value)) {
        unread.add(key);
      }
      kept.of(KeptValue.Place.of(key.text(), record)).ifPresent(last -> restore(key, last));
    }
  }

  private void restore(Key key, KeptValue last) {
    try {
      put(key, last.rejected().partition(), last.timestamp(), last.avro());
    } catch (InvalidInputException byAnotherMethod) {
      return;
    }
  }

  private void put(Key key, int partition, long timestamp, byte @Nullable [] value) {
    Object entry = value == null ? null : Admission.decode(key.type(), key.id(), value, method);
    versions.put(
        key,
        new Version<>(partition, timestamp, entry).after(versions.getOrDefault(key, List.of())));
    unread.remove(key);
  }

  private LiveTopology finish(Cursor cursor, long time) throws IOException {
    // Only a job that has no registry is known to have rejected such records.
    if (!unread.isEmpty()
        && last(cursor, Heartbeat.topic(connection), TopologyScan::heartbeat)
            .map(Heartbeat::registry)
            .orElse(true)) {
      throw new IOException(
          Topic.TOPOLOGY.in(connection)
              + " has records in a schema registry's framing; give --schema-registry URL");
    }
    Map<Key, Object> entries = new HashMap<>(versions.size() * 4 / 3 + 1);
    versions.forEach(
        (key, all) -> {
          Version<Object> version = Version.inForce(all);
          Object entry = version.value();
          if (entry != null && !Leases.hasRunOut(Leases.expiry(entry, version.timestamp()), time)) {
            entries.put(key, entry);
          }
        });
    return new LiveTopology(entries);
  }

  private static Heartbeat heartbeat(ConsumerRecord<byte[], byte[]> record) {
    if (!Arrays.equals(record.key(), Heartbeat.KEY.getBytes(UTF_8))) {
      throw new IllegalArgumentException("not a heartbeat");
    }
    return Heartbeat.decode(record.value());
  }

  /** Returns the job's last record in a topic, or nothing if the topic is absent or forbidden. */
  private <T> Optional<T> last(
      Cursor cursor, String topic, Function<ConsumerRecord<byte[], byte[]>, T> decoder) {
    ForeignRecords foreign = new ForeignRecords(warning -> {});
    try {
      return cursor.consumer().partitionsFor(topic).isEmpty()
          ? Optional.empty()
          : cursor
              .last(new TopicPartition(topic, 0), record -> foreign.decode(record, decoder) != null)
              .map(decoder);
    } catch (AuthorizationException e) {
      cursor.consumer().unsubscribe();
      return Optional.empty();
    }
  }
}
