package dev.weir.topics.live;

import dev.weir.avro.Epoch;
import dev.weir.model.DemandOverride;
import dev.weir.model.Group;
import dev.weir.model.GroupTree;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.model.overlay.LinkOverlay;
import dev.weir.model.overlay.Overrides;
import dev.weir.topics.codec.Admission;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Framing;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Leases;
import dev.weir.topics.codec.Version;
import dev.weir.topics.kafka.KeptValue;
import dev.weir.topics.kafka.KeptValues;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The topology as an epoch solved it, and the records that the job has lately refused. */
public final class TopologyReplica {
  private final DemandOverlay sources;
  private final LinkOverlay overlay = new LinkOverlay();
  private final Map<String, Link> links = new TreeMap<>();
  private final Map<String, Group> groups = new HashMap<>();
  private final Map<String, Node> nodes = new TreeMap<>();
  private final Map<String, Double> beforeCut = new HashMap<>();
  private final Map<String, List<Version<Object>>> versions = new HashMap<>();
  private final RecentChanges changes = new RecentChanges();
  private @Nullable Settings settings;
  private Rejections.Tally rejections = new Rejections.Tally();
  private boolean keepsVersions;
  private boolean isEmpty = true;

  /** Where the sources go. There may be millions, so their reader chooses how to keep them. */
  public interface Sources {
    /** Sets a source, or removes it. Returns the equal copy that it keeps. */
    @Nullable Source define(String id, @Nullable Source source);

    /** Returns a source as it was last defined, or null. */
    @Nullable Source find(String id);

    void undefineAll();
  }

  public TopologyReplica(Sources sources) {
    this.sources = new DemandOverlay(sources);
  }

  /** Takes an update if the epoch covers it, and it can be read now. */
  boolean take(
      ConsumerRecord<byte[], byte[]> record,
      Epoch epoch,
      Method method,
      FramedTopology framed,
      KeptValues keptValues) {
    if (record.offset() >= Coverage.offset(epoch, record.partition())) {
      return false;
    }
    try {
      Key key = Key.parse(record.key());
      byte[] value = record.value();
      if (value != null && Framing.isFramed(value)) {
        value = framed.resolve(key, value);
        if (value == null) {
          return false;
        }
      }
      Object entry = value == null ? null : decode(key, value, record.timestamp(), method);
      isEmpty = false;
      EntryUpdate.Values before = values(key);
      Settings oldSettings = settings;
      Object kept = update(key, entry);
      if (keepsVersions) {
        settle(key, new Version<>(record.partition(), record.timestamp(), kept));
      }
      noteChange(record, key, before, oldSettings);
    } catch (InvalidInputException refused) {
      // The job has rejected it too, and its key keeps its last good value.
      Key.tryParse(record.key())
          .flatMap(key -> keptValues.of(KeptValue.Place.of(key.text(), record)))
          .ifPresent(kept -> restore(kept, method));
    }
    return true;
  }

  private static Object decode(Key key, byte[] value, long timestamp, Method method) {
    Object entry = Admission.decode(key.type(), key.id(), value, method);
    return entry instanceof DemandOverride demand
        ? new DemandOverlay.Leased(demand, Leases.expiry(demand, timestamp))
        : entry;
  }

  /** Takes a value that compaction may have erased. */
  private void restore(KeptValue kept, Method method) {
    Key key = Key.parse(kept.rejected().key());
    try {
      Object entry = update(key, decode(key, kept.avro(), kept.timestamp(), method));
      isEmpty = false;
      if (keepsVersions) {
        settle(key, new Version<>(kept.rejected().partition(), kept.timestamp(), entry));
      }
    } catch (InvalidInputException byAnotherMethod) {
      return;
    }
  }

  private EntryUpdate.Values values(Key key) {
    String id = key.id();
    return switch (key.type().kind()) {
      case LINK, STATE -> new EntryUpdate.Values(links.get(id), overlay.state(id), null, null);
      case SOURCE, DEMAND -> sources.values(id);
      case GROUP, NODE, SETTINGS -> EntryUpdate.Values.NONE;
    };
  }

  /** Notes what a record did, given what its entry and the settings were before. */
  private void noteChange(
      ConsumerRecord<byte[], byte[]> record,
      Key key,
      EntryUpdate.Values before,
      @Nullable Settings oldSettings) {
    boolean isOverride = key.type() == EntryType.STATE || key.type() == EntryType.DEMAND;
    EntryUpdate update = new EntryUpdate(key.id(), isOverride, before, values(key));
    RecentChanges.Kind kind =
        switch (key.type().kind()) {
          case LINK, STATE -> RecentChanges.ofLink(update);
          case SOURCE ->
              record.value() == null
                  ? RecentChanges.Kind.SOURCE_REMOVED
                  : RecentChanges.Kind.SOURCE_WRITTEN;
          case DEMAND -> RecentChanges.Kind.DEMAND_WRITTEN;
          case SETTINGS -> RecentChanges.ofSettings(oldSettings, settings());
          case GROUP, NODE -> null;
        };
    if (kind != null) {
      changes.add(record, kind, update);
    }
  }

  private Settings settings() {
    return Objects.requireNonNullElse(settings, Settings.DEFAULT);
  }

  /** Puts back the value in force, if the key has a later record in another partition. */
  private void settle(Key key, Version<Object> version) {
    List<Version<Object>> all = version.after(versions.getOrDefault(key.text(), List.of()));
    versions.put(key.text(), all);
    if (all.size() > 1) {
      update(key, Version.inForce(all).value());
    }
  }

  /**
   * Learns how many partitions there are, and tells whether it can go on. Only with several does it
   * spend memory on each key's versions, and then it needs them from the start.
   */
  boolean acceptsPartitions(int count) {
    boolean accepts = keepsVersions || count <= 1 || isEmpty;
    keepsVersions |= count > 1;
    return accepts;
  }

  private @Nullable Object update(Key key, @Nullable Object entry) {
    String id = key.id();
    switch (key.type().kind()) {
      case SOURCE -> {
        return sources.setSource(id, (Source) entry);
      }
      case DEMAND -> sources.setDemand(id, (DemandOverlay.Leased) entry);
      case LINK -> setLink(id, overlay.setLink(id, (Link) entry));
      case STATE -> setLink(id, overlay.setState(id, (StateOverride) entry));
      case GROUP -> groups.compute(id, (same, old) -> (Group) entry);
      case NODE -> nodes.compute(id, (same, old) -> (Node) entry);
      case SETTINGS -> settings = entry == null ? Settings.DEFAULT : (Settings) entry;
    }
    return entry;
  }

  private void setLink(String id, @Nullable Link link) {
    Link old = link == null ? links.remove(id) : links.put(id, link);
    if (link == null || link.capacity() > 0) {
      beforeCut.remove(id);
    } else if (old != null && old.capacity() > 0) {
      beforeCut.put(id, old.capacity());
    }
  }

  boolean takeRejection(ConsumerRecord<byte[], byte[]> record) {
    rejections.take(record);
    return true;
  }

  void clear() {
    sources.clear();
    overlay.clear();
    links.clear();
    nodes.clear();
    groups.clear();
    beforeCut.clear();
    rejections = new Rejections.Tally();
    changes.clear();
    versions.clear();
    isEmpty = true;
    settings = null;
  }

  /** Gives their own demands back to the sources whose {@code demand/} records have run out. */
  void endLeases(Epoch epoch) {
    sources.endLeases(epoch.getStartedAt());
  }

  /** Returns a lasting copy of the demands and states that stand in for the entries' own. */
  public Overrides overrides() {
    return new Overrides(
        sources.demands(), sources.ownDemands(), overlay.states(), overlay.overridden());
  }

  /** Returns a lasting copy of all but the sources. */
  public Network withoutSources() {
    return new Network(
        settings(),
        List.copyOf(links.values()),
        List.of(),
        List.copyOf(nodes.values()),
        GroupTree.of(groups.values()).asHung());
  }

  /** Returns, for links that are down, the capacity that they last had, where it is known. */
  public Map<String, Double> beforeCut() {
    return Map.copyOf(beforeCut);
  }

  /** Returns the recent changes, oldest first. */
  public List<RecentChanges.Change> changes() {
    return changes.list();
  }

  public Rejections rejections() {
    return rejections.copy();
  }
}
