package dev.weir.web.live;

import dev.weir.avro.Epoch;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Follows a job from whole epoch to whole epoch, always making for the latest. Unlike an {@code
 * EpochReader} it joins the topology to the rates, and keeps no changes. For one thread.
 */
public final class Follower implements AutoCloseable {
  private static final int EPOCHS_KEPT = 300;
  private static final int REJECTIONS_KEPT = 20;
  private static final Duration POLL = Duration.ofMillis(100);

  /** An epoch whose records stop coming for this long is passed over, once there is a later one. */
  private static final Duration LOST_AFTER = Duration.ofSeconds(1);

  private final Connection connection;
  private final Feed feed;
  private final Mirror mirror = new Mirror();
  private final Deque<Epoch> epochs = new ArrayDeque<>();
  private final Deque<Rejection> rejections = new ArrayDeque<>();
  private @Nullable Epoch target;
  private boolean reached;
  private long records;
  private long lastRecordAt = System.nanoTime();
  private long setOutAt;

  Follower(Connection connection) throws IOException {
    Topics.require(connection);
    this.connection = connection;
    feed = new Feed(connection, EPOCHS_KEPT);
  }

  /**
   * Waits for an epoch that covers all updates so far.
   *
   * @param patience how long the job may write nothing
   */
  public static SolvedEpoch latest(Connection connection, Duration patience) throws IOException {
    try (WeirClient client = new WeirClient(connection);
        Follower follower = new Follower(connection)) {
      long[] ends = client.offsets();
      while (System.nanoTime() - follower.lastRecordAt < patience.toNanos()) {
        Epoch whole = follower.step();
        if (whole != null && Coverage.reaches(whole, ends)) {
          return follower.scene(whole);
        }
      }
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
    throw new IOException(
        "no epoch has covered the updates for %d s; is the job running on %s?"
            .formatted(patience.toSeconds(), connection));
  }

  /** Reads for a moment. Returns an epoch when it has just come to hold all of it. */
  @Nullable Epoch step() throws IOException {
    try {
      // Records may be waiting in the feed for the next epoch, and then there is no need to wait.
      feed.poll(reached && hasLaterEpoch() ? Duration.ZERO : POLL);
      feed.drain(Topic.EPOCHS, this::takeEpoch);
      feed.drain(Topic.REJECTED, record -> keep(rejections, Rejection.of(record), REJECTIONS_KEPT));
      boolean lost = System.nanoTime() - lastRecordAt > LOST_AFTER.toNanos();
      if (hasLaterEpoch() && (target == null || reached || lost)) {
        setOutAt = target == null || reached ? System.nanoTime() : setOutAt;
        target = epochs.getLast();
        reached = false;
        lastRecordAt = System.nanoTime();
      }
      return target == null || reached ? null : advanceTo(target);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          connection + " has a record that is not from Weir: " + e.getMessage(), e);
    }
  }

  private @Nullable Epoch advanceTo(Epoch epoch) {
    long before = records;
    records += feed.drain(Topic.TOPOLOGY, record -> mirror.takeUpdate(record, epoch));
    records += feed.drain(Topic.ALLOCATIONS, record -> mirror.takeAllocation(record, epoch));
    records += feed.drain(Topic.LINKS, record -> mirror.takeStatus(record, epoch));
    lastRecordAt = records > before ? System.nanoTime() : lastRecordAt;
    reached = mirror.holds(epoch) && feed.hasDrained(epoch);
    return reached ? epoch : null;
  }

  private boolean hasLaterEpoch() {
    return !epochs.isEmpty() && !epochs.getLast().equals(target);
  }

  private boolean takeEpoch(ConsumerRecord<byte[], byte[]> record) {
    return record.value() == null || keep(epochs, Encoding.epoch(record.value()), EPOCHS_KEPT);
  }

  private static <T> boolean keep(Deque<T> recent, T item, int most) {
    if (recent.size() == most) {
      recent.removeFirst();
    }
    return recent.add(item);
  }

  /** Returns a lasting copy of the epoch that the last step returned. */
  SolvedEpoch scene(Epoch whole) {
    return mirror.scene(whole);
  }

  /** Returns the recent epochs, oldest first. */
  List<Epoch> epochs() {
    return List.copyOf(epochs);
  }

  /** Returns the recent rejections, oldest first. */
  List<Rejection> rejections() {
    return List.copyOf(rejections);
  }

  /** Returns how long it has been between two whole epochs. */
  Duration lag() {
    return target == null || reached
        ? Duration.ZERO
        : Duration.ofNanos(System.nanoTime() - setOutAt);
  }

  /** Returns how many records it has applied. */
  long records() {
    return records;
  }

  /** Asks the broker whether the job has yet to write its first epoch. */
  boolean hasNoEpoch() {
    return epochs.isEmpty() && feed.isEmpty(Topic.EPOCHS);
  }

  /** Asks the broker how many updates the job has yet to solve. */
  long backlog() {
    return feed.updatesAfter(epochs.getLast());
  }

  /** Asks the broker whether the topics have changed so that it must start again. */
  boolean isOutdated() {
    return feed.isOutdated();
  }

  @Override
  public void close() {
    feed.close();
  }
}
