package dev.weir.topics.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.avro.Epoch;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The ends of a job's recent epochs, and its heartbeats. */
public final class JobLog {
  private static final int EPOCHS_KEPT = 300;

  /** A follower may be many fetches of epochs behind the log. */
  private static final int GROUP_CHECKSUMS_KEPT = 100_000;

  private static final int HEARTBEATS_READ = 6;

  private final Feed feed;
  private final Feed.Subscription ends;
  private final Feed.Subscription heartbeats;
  private final ForeignRecords foreign;
  private final Deque<Epoch> recent = new ArrayDeque<>();
  private final Deque<Epoch> arrived = new ArrayDeque<>();
  private final TreeMap<Long, String> groupChecksums = new TreeMap<>();
  private final Delay delay = new Delay();
  private Pulse pulse = new Pulse();
  private @Nullable Epoch latest;
  private boolean loaded;
  private long listenedNanos;

  /** Adds its two topics to a feed that is not yet open. */
  public JobLog(Connection connection, Feed feed, ForeignRecords foreign) {
    this.feed = feed;
    this.foreign = foreign;
    ends = feed.need(Topic.EPOCHS.in(connection), EPOCHS_KEPT);
    heartbeats = feed.want(Heartbeat.topic(connection), HEARTBEATS_READ);
  }

  /** Polls the feed, and tells whether it goes on from where it was, or else starts again. */
  public boolean poll(Duration timeout) {
    long began = System.nanoTime();
    arrived.clear();
    if (!feed.poll(timeout)) {
      forget();
      return false;
    }
    long listened = System.nanoTime() - began;
    listenedNanos += listened;
    pulse.listened(listened);
    heartbeats.drain(this::takeHeartbeat);
    if (!loaded) {
      ends.drain(record -> !ends.isNew(record) && takeEnd(record));
      loaded =
          ends.isCaughtUp() && heartbeats.isCaughtUp() && (latest != null || !ends.reachBack());
      arrived.clear();
      if (loaded && latest != null) {
        arrived.add(latest);
      }
    }
    if (loaded) {
      ends.drain(this::takeEnd);
      recoverTrimmedEnd();
      if (latest != null) {
        pulse.take(latest);
      }
    }
    return true;
  }

  private boolean takeHeartbeat(ConsumerRecord<byte[], byte[]> record) {
    if (delay.take(record, heartbeats.isNew(record))) {
      return true;
    }
    Heartbeat beat = foreign.decode(record, one -> Heartbeat.decode(one.value()));
    if (beat != null) {
      pulse.take(beat, heartbeats.isNew(record));
    }
    return true;
  }

  private boolean takeEnd(ConsumerRecord<byte[], byte[]> record) {
    Epoch epoch = foreign.decode(record, one -> Encoding.epoch(one.value()));
    if (epoch != null) {
      Header groups = record.headers().lastHeader(Checksum.GROUPS_HEADER);
      if (groups != null && groups.value() != null) {
        groupChecksums.put(epoch.getEpoch(), new String(groups.value(), UTF_8));
      }
      if (groupChecksums.size() > GROUP_CHECKSUMS_KEPT) {
        groupChecksums.pollFirstEntry();
      }
      add(epoch);
    }
    return true;
  }

  private void add(Epoch epoch) {
    arrived.add(epoch);
    recent.add(epoch);
    if (recent.size() > EPOCHS_KEPT) {
      recent.removeFirst();
    }
    // A task that Flink has given up on may still end an earlier epoch.
    if (latest == null || epoch.getEpoch() >= latest.getEpoch()) {
      latest = epoch;
    }
  }

  /** An idle job writes no further epoch, but its heartbeat repeats the last one. */
  private void recoverTrimmedEnd() {
    Heartbeat beat = pulse.last();
    if (latest == null && ends.isTrimmed() && beat != null && beat.epoch() != null) {
      try {
        add(Encoding.epoch(beat.epoch().getBytes(UTF_8)));
      } catch (IllegalArgumentException e) {
        pulse = new Pulse();
      }
    }
  }

  /** Makes the feed start again. */
  void rewind() {
    feed.rewind();
    forget();
  }

  private void forget() {
    recent.clear();
    groupChecksums.clear();
    arrived.clear();
    pulse = new Pulse();
    latest = null;
    loaded = false;
  }

  /** Tells whether it knows what the topics held at the start. */
  public boolean isLoaded() {
    return loaded;
  }

  /** Returns the epochs that the last poll brought. Of those before the start, only the latest. */
  Collection<Epoch> arrived() {
    return arrived;
  }

  /** Returns the recent epochs, in the order of their records. */
  public List<Epoch> recent() {
    return List.copyOf(recent);
  }

  /** Returns the checksum of an epoch's groups, or null if it has none. */
  @Nullable String groupChecksum(Epoch epoch) {
    return groupChecksums.get(epoch.getEpoch());
  }

  /** Forgets the checksums of the epochs before this one. */
  void passed(Epoch epoch) {
    groupChecksums.headMap(epoch.getEpoch()).clear();
  }

  /** Returns the epoch with the highest number. */
  public @Nullable Epoch latest() {
    return latest;
  }

  /** Returns why the job waits for its schema registry, if it does. */
  public Optional<String> delay() {
    return delay.problem();
  }

  public Pulse pulse() {
    return pulse;
  }

  /** Returns how long it has waited on Kafka in all, which leaves out the reader's own work. */
  long listenedNanos() {
    return listenedNanos;
  }
}
