package dev.weir.web.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.avro.Epoch;
import dev.weir.explain.Situation;
import dev.weir.model.Allocation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Status;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Stamped;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The topology and the job's outputs as of one epoch. It declines the records of later ones. */
final class Mirror {
  private final FlowTable flows = new FlowTable();
  private final Map<String, Link> links = new TreeMap<>();
  private final Map<String, Node> nodes = new TreeMap<>();
  private final Map<String, Double> beforeCut = new HashMap<>();
  private final Map<String, Stamped<LinkStatus>> statuses = new HashMap<>();
  private Settings settings = Settings.DEFAULT;
  private long linkChecksum;

  /** Takes an update if the epoch covers it. */
  boolean takeUpdate(ConsumerRecord<byte[], byte[]> record, Epoch epoch) {
    if (record.offset() >= Coverage.offset(epoch, record.partition())) {
      return false;
    }
    try {
      update(Key.parse(record.key()), record.value(), epoch);
    } catch (InvalidInputException refused) {
      // The job has rejected it too, and its key keeps its last good value.
      return true;
    }
    return true;
  }

  private void update(Key key, byte @Nullable [] value, Epoch epoch) {
    String id = key.id();
    if (key.type() == EntryType.SOURCE) {
      Source source = value == null ? null : EntryType.SOURCE.decode(id, value);
      boolean onePriority = epoch.getMethod().equals(Labels.of(dev.weir.model.Method.INCREMENTAL));
      if (source == null || source.priority() == 0 || !onePriority) {
        flows.define(id, source);
      }
    } else if (key.type() == EntryType.LINK) {
      setLink(id, value == null ? null : EntryType.LINK.decode(id, value));
    } else if (key.type() == EntryType.NODE) {
      nodes.compute(id, (same, old) -> value == null ? null : EntryType.NODE.decode(id, value));
    } else {
      settings = value == null ? Settings.DEFAULT : EntryType.SETTINGS.decode(id, value);
    }
  }

  private void setLink(String id, @Nullable Link link) {
    Link old = link == null ? links.remove(id) : links.put(id, link);
    if (link == null || link.capacity() > 0) {
      beforeCut.remove(id);
    } else if (old != null && old.capacity() > 0) {
      beforeCut.put(id, old.capacity());
    }
  }

  /** Takes an allocation unless a later epoch wrote it. */
  boolean takeAllocation(ConsumerRecord<byte[], byte[]> record, Epoch epoch) {
    Stamped<Allocation> read = Stamped.of(record, Encoding::allocation);
    if (read.epoch() > epoch.getEpoch()) {
      return false;
    }
    flows.allocate(new String(record.key(), UTF_8), read.value(), read.term(record.key()));
    return true;
  }

  /** Takes the status of a link unless a later epoch wrote it. */
  boolean takeStatus(ConsumerRecord<byte[], byte[]> record, Epoch epoch) {
    Stamped<LinkStatus> read = Stamped.of(record, Encoding::link);
    if (read.epoch() > epoch.getEpoch()) {
      return false;
    }
    String id = new String(record.key(), UTF_8);
    Stamped<LinkStatus> old = read.value() == null ? statuses.remove(id) : statuses.put(id, read);
    linkChecksum += read.term(record.key()) - (old == null ? 0 : old.term(record.key()));
    return true;
  }

  /** Tells whether the outputs are those of this epoch, and no others. */
  boolean holds(Epoch epoch) {
    return epoch.getChecksum().equals(Checksum.text(flows.checksum() + linkChecksum));
  }

  /** Returns a lasting copy. */
  SolvedEpoch scene(Epoch epoch) {
    Situation situation =
        new Situation(
            new Network(
                settings, List.copyOf(links.values()), List.of(), List.copyOf(nodes.values())),
            Labels.parse(Status.class, "status", epoch.getStatus()),
            flows.flows(),
            statuses.values().stream().map(stamped -> requireNonNull(stamped.value())).toList());
    return new SolvedEpoch(epoch, situation, Map.copyOf(beforeCut));
  }
}
