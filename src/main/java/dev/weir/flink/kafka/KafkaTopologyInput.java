package dev.weir.flink.kafka;

import dev.weir.allocation.Progress;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.EpochListener;
import dev.weir.flink.message.TopologyInput;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.KeptValue;
import dev.weir.topics.kafka.KeptValues;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.TopologyLog;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;

/**
 * Looks at a job's topics when it starts or restores. One task does that for all.
 *
 * @param transactional whether the sinks write in transactions
 */
public record KafkaTopologyInput(Connection connection, boolean transactional)
    implements TopologyInput {
  /** More epochs than a run that Flink has given up on can still write. */
  private static final long EPOCH_GAP = 1000;

  @Override
  public Session open(Address task, Restored restored, Intake intake) throws IOException {
    if (task.task() > 0) {
      return Session.NONE;
    }
    long now = System.currentTimeMillis();
    TopologyLog log = TopologyLog.of(connection);
    check(log, restored);
    // An aborted transaction may have held tombstones that the state counts as written.
    boolean aborted =
        !transactional
            && SinkTransactions.abort(
                    connection,
                    List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.REJECTED),
                    (id, subtask) -> true)
                > 0;
    Map<TopicPartition, Long> outputEnds = new HashMap<>();
    EarlierOutputs earlier = new EarlierOutputs(connection);
    long lastEpoch;
    // Some consumers see aborted records too, so their epoch numbers count as used.
    try (Cursor cursor = new Cursor(connection, Clients.UNCOMMITTED)) {
      earlier.topics(cursor).forEach(topic -> outputEnds.putAll(cursor.endOffsets(topic)));
      lastEpoch = earlier.read(cursor, restored.sweep() || aborted, intake);
    }
    if (transactional || (lastEpoch == 0 && restored.attempt() == 0)) {
      outputEnds.clear();
    } else {
      // An earlier run may still write, and its records must not pass for this run's.
      lastEpoch = (lastEpoch / EPOCH_GAP + 2 + restored.attempt()) * EPOCH_GAP;
    }
    long[] ends;
    Map<TopicPartition, Long> stable;
    try (Cursor cursor = new Cursor(connection, Clients.COMMITTED)) {
      stable = cursor.endOffsets(Topic.TOPOLOGY);
      ends = cursor.ends(Topic.TOPOLOGY);
    }
    // Time must not go back, whatever timestamp a hidden record has.
    long complete = Math.min(now, Math.max(firstHidden(stable, log), earlier.lastStartedAt()));
    Backlog backlog = new Backlog(ends, restored.positions(), lastEpoch, complete);
    return new TopicWatch(connection, backlog, log.id(), outputEnds);
  }

  /** Returns when the first open transaction began to hide records, if there is one. */
  private long firstHidden(Map<TopicPartition, Long> stable, TopologyLog log) {
    Map<TopicPartition, Long> open = log.endingAfter(stable);
    LongSummaryStatistics times = new LongSummaryStatistics();
    if (!open.isEmpty()) {
      try (Cursor cursor = new Cursor(connection, Clients.UNCOMMITTED)) {
        cursor.scan(open, record -> times.accept(record.timestamp()));
      }
    }
    return times.getMin();
  }

  private void check(TopologyLog log, Restored restored) {
    String topic = Topic.TOPOLOGY.in(connection);
    if (!restored.topicId().isEmpty() && !restored.topicId().equals(log.id())) {
      throw LostTopologyException.outdatedState(topic, "was deleted and made again");
    }
    long[] positions = restored.positions();
    for (int partition = 0; partition < positions.length; partition++) {
      if (positions[partition] > (partition < log.ends().length ? log.ends()[partition] : 0)) {
        throw LostTopologyException.outdatedState(topic, "is shorter than what the job has read");
      }
    }
    Optional<String> loss = log.loss(positions);
    if (loss.isPresent()) {
      throw new LostTopologyException(loss.get());
    }
  }

  @Override
  public CompletableFuture<long[]> logEnds() {
    CompletableFuture<long[]> ends = new CompletableFuture<>();
    Thread asking =
        new Thread(
            () -> {
              try {
                ends.complete(TopologyLog.of(connection).ends());
              } catch (IOException | RuntimeException e) {
                ends.completeExceptionally(e);
              }
            },
            "weir-log-ends");
    asking.setDaemon(true);
    asking.start();
    return ends;
  }

  @Override
  public boolean followsUp() {
    return true;
  }

  @Override
  public boolean sortsLinks() {
    return true;
  }

  @Override
  public Progress progress() {
    return Progress.NONE;
  }

  @Override
  public EpochListener heartbeat(String job) {
    return new HeartbeatWriter(connection, job);
  }

  @Override
  public Keeper keeper() {
    return new KeptValueWriter(connection);
  }

  @Override
  public Function<KeptValue.Place, Optional<KeptValue>> keptValues() {
    return new KeptValues(connection)::of;
  }
}
