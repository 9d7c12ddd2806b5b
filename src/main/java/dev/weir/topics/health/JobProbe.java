package dev.weir.topics.health;

import dev.weir.avro.Epoch;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Coverage;
import dev.weir.topics.health.OpenTransactions.Open;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.live.Feed;
import dev.weir.topics.live.ForeignRecords;
import dev.weir.topics.live.Heartbeat;
import dev.weir.topics.live.JobLog;
import dev.weir.topics.live.Pulse;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Asks a broker about a job, and words what is wrong. It throws Kafka's own exceptions. */
final class JobProbe implements AutoCloseable {
  private static final Duration ANSWER = Duration.ofSeconds(4);
  private static final Duration POLL = Duration.ofMillis(100);

  private final Connection connection;
  private final Feed feed;
  private final JobLog log;
  private final Cursor cursor;
  private final OpenTransactions transactions;
  private boolean readsTopology = true;
  private Map<TopicPartition, Long> committed = Map.of();
  private long[] ends = {};

  JobProbe(Connection connection) throws IOException {
    Topics.require(connection);
    this.connection = connection;
    feed = Feed.connect(connection);
    // Whoever reads the epochs warns of foreign records.
    log = new JobLog(connection, feed, new ForeignRecords(warning -> {}));
    feed.open();
    cursor =
        new Cursor(
            connection,
            Map.of(
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                "2000",
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed"));
    transactions = new OpenTransactions(connection);
  }

  /** Reads epochs and heartbeats until a condition holds, or for so long at most. */
  void listen(Duration time, BooleanSupplier enough) {
    long began = System.nanoTime();
    while (!(log.isLoaded() && enough.getAsBoolean())
        && System.nanoTime() - began < time.toNanos()) {
      log.poll(POLL);
    }
  }

  JobLog log() {
    return log;
  }

  Cursor cursor() {
    return cursor;
  }

  /** Tells whether this user may read the topology. If not, it counts as empty. */
  boolean readsTopology() {
    return readsTopology;
  }

  /** Returns, for each partition of the topology, the offset after its last committed record. */
  long[] topologyEnds() {
    // This fails soon if the broker has gone.
    cursor.consumer().endOffsets(cursor.partitions(Topic.EPOCHS), ANSWER);
    try {
      if (readsTopology) {
        var now = cursor.consumer().endOffsets(cursor.partitions(Topic.TOPOLOGY), ANSWER);
        ends = now.equals(committed) ? ends : cursor.ends(Topic.TOPOLOGY);
        committed = now;
      }
    } catch (TopicAuthorizationException e) {
      readsTopology = false;
      cursor.consumer().unsubscribe();
    }
    return ends;
  }

  /** Returns how many updates before these ends the latest epoch does not cover. */
  long backlog(long[] offsets) {
    Epoch latest = log.latest();
    return IntStream.range(0, offsets.length)
        .mapToLong(
            at -> Math.max(0, offsets[at] - (latest == null ? 0 : Coverage.offset(latest, at))))
        .sum();
  }

  /** Returns the open transactions, but for those in which a live job writes its outputs. */
  List<Open> openTransactions() {
    List<TopicPartition> partitions = new ArrayList<>();
    if (readsTopology) {
      partitions.addAll(cursor.partitions(Topic.TOPOLOGY));
    }
    int inputs = partitions.size();
    for (Topic topic : List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS)) {
      partitions.addAll(cursor.partitions(topic));
    }
    return transactions.in(partitions).stream()
        .filter(open -> partitions.indexOf(open.partition()) < inputs || !mayBeTheJobs(open))
        .toList();
  }

  private boolean mayBeTheJobs(Open open) {
    return !log.pulse().state().isGone()
        && transactions.owner(open).map(this::isNamedAfterAnOutput).orElse(true);
  }

  private boolean isNamedAfterAnOutput(String id) {
    return id.startsWith(Topic.ALLOCATIONS.in(connection))
        || id.startsWith(Topic.LINKS.in(connection));
  }

  Health describe(Open open) {
    return Health.of(
        Health.State.BEHIND,
        "An open transaction of %s holds back all later records of %s.",
        transactions.owner(open).map(Text::quote).orElse("the producer with id " + open.producer()),
        open.place());
  }

  /** Words a state of the pulse, a wait for the registry, and a second job if there is one. */
  List<Health> describe(Pulse.State state) {
    Optional<String> delay = log.delay();
    if (delay.isPresent()) {
      // A job that waits at its start has no heartbeat yet.
      return List.of(Health.of(Health.State.BEHIND, "The job waits, since %s.", delay.get()));
    }
    Heartbeat last = log.pulse().last();
    if (last == null) {
      return log.isLoaded() && log.latest() == null
          ? List.of(
              Health.of(
                  Health.State.STOPPED,
                  "There is no job on %s: none has written an epoch.",
                  connection))
          : List.of();
    }
    List<Health> problems = new ArrayList<>();
    if (state.isGone()) {
      problems.add(
          Health.of(
              Health.State.STOPPED,
              "There is no job on %s: %s at %s.",
              connection,
              last.stopped() ? "it stopped" : "its last heartbeat was",
              time(last.time())));
    } else if (state == Pulse.State.STARTING) {
      problems.add(
          Health.of(
              Health.State.LOADING,
              "The job started or restarted at %s, and has ended no epoch since.",
              time(last.startedAt())));
    }
    String rival = log.pulse().rival();
    if (rival != null && !state.isGone()) {
      List<String> jobs = Stream.of(rival, last.job()).map(Text::quote).sorted().toList();
      problems.add(
          Health.of(
              Health.State.BEHIND,
              "Two jobs write these topics, %s. Cancel both, and start one.",
              String.join(" and ", jobs)));
    }
    return problems;
  }

  private static Instant time(long millis) {
    return Instant.ofEpochSecond(millis / 1000);
  }

  static String waiting(long backlog) {
    return Text.count(backlog, "update") + (backlog == 1 ? " is waiting" : " are waiting");
  }

  /** Returns a warning for each topic that has the wrong settings. */
  List<Health> wrongSettings() throws IOException {
    return Topics.warnings(connection).stream()
        .map(warning -> new Health(Health.State.LIVE, warning + "."))
        .toList();
  }

  @Override
  public void close() {
    feed.close();
    cursor.close();
    transactions.close();
  }
}
