package dev.weir.topics.live;

import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.KeptValues;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Brings tables from one whole epoch of a job to the next, from the latest on. It makes for a
 * target epoch, applies the records up to it, and has reached it when they add up to its {@link
 * Checksum}. For one thread.
 */
public final class EpochFollower implements AutoCloseable {
  /** An epoch whose records stop coming for this long is passed over, once there is a later one. */
  private static final Duration LOST_AFTER = Duration.ofSeconds(1);

  private static final Duration POLL = Duration.ofMillis(200);

  /** With more epochs in a row that never become whole, a busy job's records are at fault. */
  private static final int MOST_GIVEN_UP = 3;

  private static final long ALL = Long.MAX_VALUE / 2;
  private static final int REJECTIONS_READ = 300;

  /** The records held back while no epoch has ended, by a follower that must spare its heap. */
  private static final long READ_AHEAD = 50_000;

  /** What a follower does when it has fallen behind. */
  public enum Pace {
    EVERY_EPOCH,
    LATEST_EPOCH
  }

  private record Topology(
      TopologyReplica replica, Feed.Subscription updates, Feed.Subscription rejected) {}

  private final Connection connection;
  private final Pace pace;
  private final Feed feed;
  private final JobLog log;
  private final FramedTopology framed;
  private final OutputReplay<Allocation> sources;
  private final OutputReplay<LinkStatus> links;
  private final ChangeTable<GroupStatus> groupTable = new ChangeTable<>();
  private final Feed.Subscription groupTopic;
  private final OutputReplay<GroupStatus> groups;
  private final @Nullable Topology topology;
  private final TreeMap<Long, Epoch> waiting = new TreeMap<>();
  private KeptValues kept;
  private @Nullable Epoch target;
  private @Nullable Epoch reached;
  private @Nullable Epoch returned;
  private long records;
  private long updates;
  private long givenUp;
  private long progress;
  private long progressAt;
  private long setOutAt;

  /** Starts to follow. With no replica, it does not read the topology. */
  public EpochFollower(
      Connection connection,
      Pace pace,
      OutputTable<Allocation, ?> allocations,
      OutputTable<LinkStatus, ?> statuses,
      @Nullable TopologyReplica replica,
      Consumer<String> warnings)
      throws IOException {
    this.connection = connection;
    this.pace = pace;
    feed = Feed.connect(connection);
    ForeignRecords foreign = new ForeignRecords(warnings);
    log = new JobLog(connection, feed, foreign);
    framed = new FramedTopology(connection, log, warnings);
    kept = new KeptValues(connection);
    sources =
        new OutputReplay<>(all(Topic.ALLOCATIONS), Encoding::allocation, allocations, foreign);
    links = new OutputReplay<>(all(Topic.LINKS), Encoding::link, statuses, foreign);
    groupTopic = feed.want(Topic.GROUPS.in(connection), ALL);
    groups = new OutputReplay<>(groupTopic, Encoding::group, groupTable, foreign);
    topology =
        replica == null
            ? null
            : new Topology(
                replica,
                all(Topic.TOPOLOGY),
                feed.want(Topic.REJECTED.in(connection), REJECTIONS_READ));
    feed.open();
  }

  private Feed.Subscription all(Topic topic) {
    return feed.need(topic.in(connection), ALL);
  }

  /** After the first whole epoch, tells of each later allocation as soon as its record arrives. */
  public void onAllocation(BiConsumer<String, Stamped<Allocation>> listener) {
    sources.listen(listener);
  }

  /** Returns the next whole epoch, which the tables hold until the next call, or null in time. */
  public @Nullable Epoch next(Duration timeout) throws IOException {
    long began = System.nanoTime();
    try {
      Epoch whole = advance();
      for (Duration left = timeout; whole == null && !left.isNegative(); ) {
        String obstacle = framed.obstacle();
        if (obstacle != null) {
          throw new IOException(obstacle);
        }
        poll(left.compareTo(POLL) < 0 ? left : POLL);
        whole = advance();
        left = timeout.minusNanos(System.nanoTime() - began);
      }
      return whole;
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /**
   * Waits for a whole epoch that covers the topology up to these offsets.
   *
   * @param patience how long the job may write nothing
   */
  public Epoch covering(long[] offsets, Duration patience) throws IOException {
    while (true) {
      long before = records;
      long givenUpBefore = givenUp;
      Epoch whole = next(patience);
      if (whole != null && Coverage.reaches(whole, offsets)) {
        return whole;
      }
      if (whole == null && (records == before || givenUp - givenUpBefore > MOST_GIVEN_UP)) {
        throw new IOException(whyNotCovered(offsets, patience));
      }
    }
  }

  private String whyNotCovered(long[] offsets, Duration patience) {
    Optional<String> delay = log.delay();
    if (delay.isPresent()) {
      return "the job waits, since " + delay.get();
    }
    Epoch latest = log.latest();
    if (latest != null && target != null && Coverage.reaches(latest, offsets)) {
      return "epoch %d covers the updates, but the records of %s do not add up to it; a restart of the job writes them again"
          .formatted(latest.getEpoch(), connection);
    }
    return "no epoch has covered the updates, and the job wrote nothing for %d s; %s"
        .formatted(
            patience.toSeconds(),
            log.pulse().state().isRunning()
                ? "it runs, but is busy or held up, so wait longer or ask weir status"
                : "is it running on " + connection + "?");
  }

  private void poll(Duration timeout) {
    framed.fetchedMore();
    if (!log.poll(timeout)) {
      clear();
    } else if (log.arrived().stream().anyMatch(this::isOfNewTopics)
        || (topology != null
            && !topology.replica().acceptsPartitions(topology.updates().partitionCount()))) {
      log.rewind();
      clear();
    }
    for (Epoch epoch : log.arrived()) {
      records++;
      if (reached == null || epoch.getEpoch() > reached.getEpoch()) {
        waiting.putIfAbsent(epoch.getEpoch(), epoch);
      }
    }
  }

  /** Numbers that start again show topics that were made anew while the follower was away. */
  private boolean isOfNewTopics(Epoch epoch) {
    return reached != null
        && epoch.getEpoch() <= reached.getEpoch()
        && epoch.getStartedAt() > reached.getStartedAt();
  }

  private void clear() {
    sources.clear();
    links.clear();
    groups.clear();
    if (topology != null) {
      topology.replica().clear();
    }
    kept = new KeptValues(connection);
    waiting.clear();
    target = null;
    reached = null;
  }

  /** Applies what has been fetched, and returns an epoch if that makes one whole. */
  private @Nullable Epoch advance() {
    if (target == null && !waiting.isEmpty()) {
      setOutAt = System.nanoTime();
      aimAt((pace == Pace.EVERY_EPOCH ? waiting.firstEntry() : waiting.lastEntry()).getValue());
    }
    apply();
    if (target == null) {
      return null;
    }
    if (holds(target)) {
      return reach(target);
    }
    if (log.listenedNanos() - progressAt < LOST_AFTER.toNanos()) {
      return null;
    }
    // A failure lost some of its records, or compaction has replaced them.
    if (waiting.lastKey() > target.getEpoch()) {
      givenUp++;
      aimAt(waiting.lastEntry().getValue());
      return advance();
    }
    return fallBack();
  }

  private void aimAt(Epoch epoch) {
    target = epoch;
    sources.advanceTo(epoch.getEpoch());
    links.advanceTo(epoch.getEpoch());
    groups.advanceTo(epoch.getEpoch());
    progressAt = log.listenedNanos();
  }

  private void apply() {
    boolean sparing = target == null && (topology != null || !log.isLoaded());
    long mostHeld = sparing ? READ_AHEAD : ALL;
    records += sources.drain(mostHeld) + links.drain(mostHeld) + groups.drain(mostHeld);
    if (topology != null) {
      TopologyReplica replica = topology.replica();
      topology.rejected().drain(replica::takeRejection);
      Epoch epoch = target;
      if (epoch != null) {
        Method method =
            epoch.getMethod().equals(Labels.of(Method.INCREMENTAL))
                ? Method.INCREMENTAL
                : Method.NEWTON;
        int taken =
            topology.updates().drain(record -> replica.take(record, epoch, method, framed, kept));
        updates += taken;
        records += taken;
      }
    }
    long applied = sources.applied() + links.applied() + groups.applied() + updates;
    progressAt = applied > progress ? log.listenedNanos() : progressAt;
    progress = applied;
  }

  private boolean holds(Epoch epoch) {
    Topology read = topology;
    return epoch.getChecksum().equals(Checksum.text(sources.checksum() + links.checksum()))
        && (!readsGroupsOf(epoch)
            || Checksum.text(groups.checksum()).equals(log.groupChecksum(epoch)))
        && (read == null
            || IntStream.range(0, epoch.getOffsets().size())
                .allMatch(at -> read.updates().next(at) >= Coverage.offset(epoch, at)));
  }

  /** A user who may not read the groups still gets whole epochs of the rest. */
  private boolean readsGroupsOf(Epoch epoch) {
    return groupTopic.partitionCount() > 0 && log.groupChecksum(epoch) != null;
  }

  /** Returns the groups of the epoch that was just returned. They hold until the next call. */
  public Map<String, GroupStatus> groups() {
    return reached != null && readsGroupsOf(reached) ? groupTable.values() : Map.of();
  }

  /** The highest epoch may never become whole. The tables may then hold one that ended after it. */
  private @Nullable Epoch fallBack() {
    List<Epoch> recent = log.recent();
    Epoch last = recent.isEmpty() ? null : recent.get(recent.size() - 1);
    if (last == null
        || (reached != null && last.getEpoch() <= reached.getEpoch())
        || !holds(last)) {
      return null;
    }
    waiting.clear();
    return reach(last);
  }

  private @Nullable Epoch reach(Epoch epoch) {
    waiting.headMap(epoch.getEpoch(), true).clear();
    sources.seal(epoch.getEpoch());
    links.seal(epoch.getEpoch());
    if (readsGroupsOf(epoch)) {
      groups.seal(epoch.getEpoch());
    }
    groupTable.show();
    log.passed(epoch);
    if (topology != null) {
      topology.replica().endLeases(epoch);
    }
    target = null;
    reached = epoch;
    // Reading the topics again may lead to the same epoch.
    boolean isNew = !epoch.equals(returned);
    returned = epoch;
    return isNew ? epoch : null;
  }

  public JobLog log() {
    return log;
  }

  /** Returns how long it has been between two whole epochs. */
  public Duration lag() {
    return target == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - setOutAt);
  }

  /** Returns how many records it has read, heartbeats aside. */
  public long records() {
    return records;
  }

  @Override
  public void close() {
    feed.close();
  }
}
