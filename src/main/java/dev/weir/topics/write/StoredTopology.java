package dev.weir.topics.write;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Settings;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Framing;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Version;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.KeptValue;
import dev.weir.topics.kafka.KeptValues;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.TopologyLog;
import dev.weir.topics.registry.FramedValues;
import dev.weir.topics.registry.RegistryException;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** How the topology topic differs from a network, found by reading the topic. */
final class StoredTopology {
  static final Key SETTINGS = new Key(EntryType.SETTINGS, "");

  private static final int UNWANTED = -1;

  private final Connection connection;
  private final NetworkRecords wanted;
  private final Map<Key, Slot> slots = new HashMap<>();
  private final boolean allKeys;
  private final int partitions;
  private final @Nullable FramedValues framed;
  private final KeptValues kept;

  /** Where the committed records that it has not read begin. */
  private final Map<TopicPartition, Long> next = new HashMap<>();

  /** By partition, why its last record of the settings could not be read. */
  private final Map<Integer, String> unreadSettings = new HashMap<>();

  private List<Version<Settings>> settings = List.of();
  private boolean hasRecords;
  private boolean reliedOn;

  /** A key, with a version's value saying whether that is the wanted one. */
  private static final class Slot {
    /** The number of its wanted record, or UNWANTED. */
    private final int wanted;

    private List<Version<Boolean>> versions = List.of();

    Slot(int wanted) {
      this.wanted = wanted;
    }
  }

  private StoredTopology(
      Connection connection, NetworkRecords wanted, int partitions, boolean allKeys) {
    this.connection = connection;
    this.wanted = wanted;
    kept = new KeptValues(connection);
    framed = RegistrySettings.in(connection.properties()).map(FramedValues::new).orElse(null);
    this.partitions = partitions;
    this.allKeys = allKeys;
  }

  /**
   * Reads the topic, or returns nothing if the user may not.
   *
   * @param wanted the records to compare with
   * @param allKeys whether to note all other keys too, and not only those of demands and states
   */
  static Optional<StoredTopology> read(
      Connection connection,
      TopologyLog log,
      NetworkRecords wanted,
      boolean allKeys,
      LongConsumer progress)
      throws IOException {
    StoredTopology stored = new StoredTopology(connection, wanted, log.ends().length, allKeys);
    if (log.length() == 0) {
      return Optional.of(stored);
    }
    try {
      stored.scan(log, progress);
      return Optional.of(stored);
    } catch (AuthorizationException e) {
      return Optional.empty();
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /** Reads what has been written since, and tells whether that may change what is to be written. */
  boolean catchUp() throws IOException {
    TopologyLog log = TopologyLog.of(connection);
    if (IntStream.range(0, partitions)
        .allMatch(
            at -> log.ends()[at] <= next.getOrDefault(new TopicPartition(log.name(), at), 0L))) {
      return false;
    }
    try {
      Optional<Settings> before = reliedOn ? settings() : Optional.empty();
      scan(log, read -> {});
      if (before.isPresent() && !before.equals(settings())) {
        throw new IOException(
            "another writer changed the settings meanwhile, so nothing was written; try again");
      }
      return true;
    } catch (AuthorizationException e) {
      // The topic was empty at first, and so this user has not tried to read it before.
      return false;
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  private void scan(TopologyLog log, LongConsumer progress) {
    if (slots.isEmpty()) {
      IntStream.range(0, wanted.size()).forEach(at -> slots.put(wanted.key(at), new Slot(at)));
    }
    try (Cursor cursor = new Cursor(connection, Clients.COMMITTED)) {
      List<TopicPartition> all = cursor.partitions(Topic.TOPOLOGY);
      all.forEach(at -> next.putIfAbsent(at, 0L));
      AtomicLong read = new AtomicLong();
      cursor.scan(
          next,
          record -> {
            take(record, true);
            progress.accept(read.incrementAndGet());
          });
      all.forEach(at -> next.put(at, cursor.consumer().position(at)));
    }

    // An open transaction hides what follows it, which may or may not come to count.
    Map<TopicPartition, Long> hidden = log.endingAfter(next);
    if (!hidden.isEmpty()) {
      try (Cursor cursor = new Cursor(connection, Clients.UNCOMMITTED)) {
        cursor.scan(hidden, record -> take(record, false));
      }
    }
  }

  private void take(ConsumerRecord<byte[], byte[]> record, boolean certain) {
    Key key = Key.tryParse(record.key()).orElse(null);
    if (key == null) {
      return;
    }
    hasRecords = true;
    byte[] value = record.value();
    if (certain && key.equals(SETTINGS)) {
      takeSettings(record);
    }
    boolean noted = allKeys || key.type() == EntryType.DEMAND || key.type() == EntryType.STATE;
    Slot slot = noted ? slots.computeIfAbsent(key, absent -> new Slot(UNWANTED)) : slots.get(key);
    if (slot != null) {
      Boolean same =
          (certain && value == null) ? null : (Boolean) (certain && isWanted(slot, value));
      slot.versions =
          new Version<>(record.partition(), record.timestamp(), same).after(slot.versions);
    }
  }

  private boolean isWanted(Slot slot, byte @Nullable [] value) {
    return slot.wanted != UNWANTED && Arrays.equals(value, wanted.update(slot.wanted).value());
  }

  private void takeSettings(ConsumerRecord<byte[], byte[]> record) {
    byte[] value = record.value();
    try {
      if (framed != null && Framing.isFramed(value)) {
        value = framed.json(EntryType.SETTINGS, value);
      }
      Settings read = value == null ? null : EntryType.SETTINGS.decode("", value);
      settings = new Version<>(record.partition(), record.timestamp(), read).after(settings);
      unreadSettings.remove(record.partition());
    } catch (RegistryException e) {
      unreadSettings.put(record.partition(), String.valueOf(e.getMessage()));
    } catch (InvalidInputException rejected) {
      // The job keeps the last good value too, unless it has the registry that is missing here.
      if (framed == null && Framing.isFramed(value)) {
        unreadSettings.put(
            record.partition(),
            "they are in a schema registry's framing; give --schema-registry URL");
      } else {
        kept.of(KeptValue.Place.of(SETTINGS.text(), record)).ifPresent(this::takeKeptSettings);
      }
    }
  }

  private void takeKeptSettings(KeptValue value) {
    try {
      Settings read = EntryType.SETTINGS.decode("", value.avro());
      settings =
          new Version<>(value.rejected().partition(), value.timestamp(), read).after(settings);
    } catch (InvalidInputException e) {
      unreadSettings.put(value.rejected().partition(), String.valueOf(e.getMessage()));
    }
  }

  /** Returns the settings in force, or nothing if the topology is new. */
  Optional<Settings> settings() throws IOException {
    if (!unreadSettings.isEmpty()) {
      throw new IOException(
          "cannot read the topology's settings: " + unreadSettings.values().iterator().next());
    }
    Settings stated = settings.isEmpty() ? null : Version.inForce(settings).value();
    return hasRecords
        ? Optional.of(Objects.requireNonNullElse(stated, Settings.DEFAULT))
        : Optional.empty();
  }

  /** Tells whether the topic has no record of an entry. */
  boolean isEmpty() {
    return !hasRecords;
  }

  /** Says that the network was fitted to the settings in force, and differs if it has its own. */
  void relyOnSettings() {
    reliedOn = true;
  }

  /** Tells whether a key has the wanted value, and no other in any partition. */
  boolean holds(Key key) {
    List<Version<Boolean>> versions = versions(key);
    return !(reliedOn && key.equals(SETTINGS))
        && !versions.isEmpty()
        && Version.inForce(versions).value() != null
        && versions.stream().noneMatch(version -> Boolean.FALSE.equals(version.value()));
  }

  /** Adds the removals that keep a key's records in other partitions from outliving a new one. */
  void removeStrays(Key key, List<Update> updates) {
    for (Version<Boolean> version : versions(key)) {
      if (partitions > 1
          && version.partition() != Update.home(key.bytes(), partitions)
          && (version.value() != null || version.timestamp() >= System.currentTimeMillis())) {
        updates.add(new Update(key.bytes(), null, version.partition()));
      }
    }
  }

  /** Adds the removal of a key from every partition that has it. */
  void remove(Key key, List<Update> updates) {
    removeStrays(key, updates);
    updates.add(Update.remove(key));
  }

  /**
   * Returns the keys that have a value and are not among the wanted ones, of those it has noted.
   */
  List<Key> others() {
    return slots.entrySet().stream()
        .filter(slot -> slot.getValue().wanted == UNWANTED)
        .filter(slot -> slot.getValue().versions.stream().anyMatch(one -> one.value() != null))
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<Version<Boolean>> versions(Key key) {
    Slot slot = slots.get(key);
    return slot == null ? List.of() : slot.versions;
  }
}
