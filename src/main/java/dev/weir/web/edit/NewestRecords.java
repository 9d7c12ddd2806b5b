package dev.weir.web.edit;

import dev.weir.model.DemandOverride;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Settings;
import dev.weir.model.StateOverride;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Framing;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Version;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.registry.FramedValues;
import dev.weir.topics.registry.RegistryException;
import dev.weir.topics.registry.RegistrySettings;
import dev.weir.web.live.SolvedEpoch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The records that an edit builds on. The epoch that the page shows may be behind the topic, and an
 * edit that built on it would write old values over newer ones.
 */
public final class NewestRecords {
  private static final Key SETTINGS = new Key(EntryType.SETTINGS, "");

  private final SolvedEpoch scene;
  private final Map<Key, List<Version<Object>>> newer = new HashMap<>();

  /** Takes the records as the epoch solved them. */
  public NewestRecords(SolvedEpoch scene) {
    this.scene = scene;
  }

  /** Also reads what has been written since the epoch for the subjects of a request. */
  public static NewestRecords read(Connection connection, SolvedEpoch scene, EditRequest request)
      throws IOException {
    Set<Key> keys = new HashSet<>(Set.of(SETTINGS));
    for (String link : request.linkIds()) {
      keys.addAll(List.of(new Key(EntryType.LINK, link), new Key(EntryType.STATE, link)));
    }
    request.sourceIds().forEach(source -> keys.add(new Key(EntryType.DEMAND, source)));
    FramedValues framed =
        RegistrySettings.in(connection.properties()).map(FramedValues::new).orElse(null);
    NewestRecords newest = new NewestRecords(scene);
    try (Cursor cursor = new Cursor(connection, Clients.COMMITTED)) {
      Map<TopicPartition, Long> starts = new HashMap<>();
      for (TopicPartition partition : cursor.partitions(Topic.TOPOLOGY)) {
        starts.put(partition, Coverage.offset(scene.epoch(), partition.partition()));
      }
      List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
      cursor.scan(
          starts,
          record ->
              Key.tryParse(record.key())
                  .filter(keys::contains)
                  .ifPresent(key -> found.add(record)));
      for (ConsumerRecord<byte[], byte[]> record : found) {
        newest.take(record, framed);
      }
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    } catch (RegistryException e) {
      throw new IOException(e.getMessage(), e);
    }
    return newest;
  }

  private void take(ConsumerRecord<byte[], byte[]> record, @Nullable FramedValues framed)
      throws RegistryException {
    Key key = Key.parse(record.key());
    byte[] value = record.value();
    try {
      if (value != null && framed != null && Framing.isFramed(value)) {
        value = framed.json(key.type(), value);
      }
      Object entry = value == null ? null : key.type().decode(key.id(), value);
      Version<Object> version = new Version<>(record.partition(), record.timestamp(), entry);
      newer.put(key, version.after(newer.getOrDefault(key, List.of())));
    } catch (InvalidInputException rejected) {
      // The job will reject it too, and its key keeps its last good value.
      return;
    }
  }

  private <T> @Nullable T newest(Key key, Class<T> type, @Nullable T solved) {
    List<Version<Object>> versions = newer.get(key);
    return versions == null ? solved : type.cast(Version.inForce(versions).value());
  }

  SolvedEpoch scene() {
    return scene;
  }

  @Nullable String unit() {
    Settings settings = newest(SETTINGS, Settings.class, scene.situation().settings());
    return settings == null ? null : settings.unit();
  }

  /** Returns a link as its own record gives it, or refuses its id. */
  Link ownLink(String id) {
    Link hidden = scene.overrides().ownLinks().get(id);
    Link solved = hidden != null ? hidden : scene.situation().link(id);
    Link link = newest(new Key(EntryType.LINK, id), Link.class, solved);
    if (link == null) {
      throw new InvalidInputException("there is no link " + Text.quote(id));
    }
    return link;
  }

  @Nullable StateOverride state(String link) {
    return newest(
        new Key(EntryType.STATE, link), StateOverride.class, scene.overrides().states().get(link));
  }

  /** Returns the demand that a source's own record gives, or refuses its id. */
  double ownDemand(String source) {
    double inForce = scene.situation().flow(source).source().demand();
    return scene.overrides().ownDemands().getOrDefault(source, inForce);
  }

  @Nullable DemandOverride demand(String source) {
    return newest(
        new Key(EntryType.DEMAND, source),
        DemandOverride.class,
        scene.overrides().demands().get(source));
  }
}
