package dev.weir.topics.live;

import dev.weir.avro.Epoch;
import dev.weir.model.DemandOverride;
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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The topology as an epoch solved it, and the records that the job has lately refused. */
public final class TopologyReplica {
  private static final int REJECTIONS_KEPT = 20;

  private final DemandOverlay sources;
  private final LinkOverlay overlay = new LinkOverlay();
  private final Map<String, Link> links = new TreeMap<>();
  private final Map<String, Node> nodes = new TreeMap<>();
  private final Map<String, Double> beforeCut = new HashMap<>();
  private final Deque<Rejection> rejections = new ArrayDeque<>();
  private final Map<String, List<Version<Object>>> versions = new HashMap<>();
  private final RecentChanges changes = new RecentChanges();
  private Settings settings = Settings.DEFAULT;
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
      Link oldLink = isOfLink(key) ? links.get(key.id()) : null;
      Settings oldSettings = settings;
      Object kept = update(key, entry);
      if (keepsVersions) {
        settle(key, new Version<>(record.partition(), record.timestamp(), kept));
      }
      noteChange(record, key, entry, oldLink, oldSettings);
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

  private static boolean isOfLink(Key key) {
    return key.type() == EntryType.LINK || key.type() == EntryType.STATE;
  }

  private void noteChange(
      ConsumerRecord<byte[], byte[]> record,
      Key key,
      @Nullable Object entry,
      @Nullable Link oldLink,
      Settings oldSettings) {
    RecentChanges.Kind kind = settings.equals(oldSettings) ? null : RecentChanges.Kind.SETTINGS;
    if (isOfLink(key)) {
      kind = RecentChanges.ofLink(oldLink, links.get(key.id()));
    } else if (key.type() == EntryType.DEMAND) {
      kind = RecentChanges.Kind.SOURCE_WRITTEN;
    } else if (key.type() == EntryType.SOURCE) {
      kind = entry == null ? RecentChanges.Kind.SOURCE_REMOVED : RecentChanges.Kind.SOURCE_WRITTEN;
    }
    if (kind != null) {
      changes.add(record, kind, key.id(), isOfLink(key) ? links.get(key.id()) : null);
    }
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
    if (Rejection.isOne(record)) {
      rejections.add(Rejection.of(record));
    }
    if (rejections.size() > REJECTIONS_KEPT) {
      rejections.removeFirst();
    }
    return true;
  }

  void clear() {
    sources.clear();
    overlay.clear();
    links.clear();
    nodes.clear();
    beforeCut.clear();
    rejections.clear();
    changes.clear();
    versions.clear();
    isEmpty = true;
    settings = Settings.DEFAULT;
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
        settings, List.copyOf(links.values()), List.of(), List.copyOf(nodes.values()));
  }

  /** Returns, for links that are down, the capacity that they last had, where it is known. */
  public Map<String, Double> beforeCut() {
    return Map.copyOf(beforeCut);
  }

  /** Returns the recent changes, oldest first. */
  public List<RecentChanges.Change> changes() {
    return changes.list();
  }

  /** Returns the recent rejections, oldest first. */
  public List<Rejection> rejections() {
    return List.copyOf(rejections);
  }
}
