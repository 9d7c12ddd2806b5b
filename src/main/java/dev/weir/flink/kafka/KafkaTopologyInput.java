package dev.weir.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.allocation.Progress;
import dev.weir.avro.Epoch;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.EpochListener;
import dev.weir.flink.message.TopologyInput;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Looks at a job's topics when it starts or restores. One task does that for all. */
public record KafkaTopologyInput(Connection connection) implements TopologyInput {
  @Override
  public Backlog open(Address task, boolean sweep, Intake intake) {
    if (task.task() > 0) {
      return Backlog.NONE;
    }
    long lastEpoch = readOutputs(sweep, intake);
    try (Cursor cursor = new Cursor(connection)) {
      return new Backlog(cursor.ends(Topic.TOPOLOGY), lastEpoch);
    }
  }

  private long readOutputs(boolean sweep, Intake intake) {
    // Some consumers see aborted records too, so their epoch numbers count as used.
    try (Cursor cursor =
        new Cursor(connection, Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted"))) {
      Optional<Epoch> last =
          cursor
              .last(cursor.partitions(Topic.EPOCHS).get(0))
              .map(ConsumerRecord::value)
              .map(Encoding::epoch);
      // An epoch that was cut short wrote no end, and its records are no older than the last end.
      long since = sweep ? 0 : last.map(Epoch::getStartedAt).orElse(0L);
      AtomicLong highest = new AtomicLong(last.map(Epoch::getEpoch).orElse(0L));
      for (Topic topic : List.of(Topic.ALLOCATIONS, Topic.LINKS)) {
        Set<String> ids = new HashSet<>();
        cursor.scan(
            topic,
            since,
            record -> {
              highest.accumulateAndGet(epochOf(topic, record), Math::max);
              if (sweep && record.value() != null && record.key() != null) {
                ids.add(new String(record.key(), UTF_8));
              }
            });
        EntryType<?> type = topic == Topic.LINKS ? EntryType.LINK : EntryType.SOURCE;
        ids.forEach(id -> intake.leftover(new Key(type, id)));
      }
      return highest.get();
    }
  }

  private static long epochOf(Topic topic, ConsumerRecord<byte[], byte[]> record) {
    try {
      return topic == Topic.LINKS
          ? Stamped.of(record, Encoding::link).epoch()
          : Stamped.of(record, Encoding::allocation).epoch();
    } catch (IllegalArgumentException e) {
      // A record that someone else wrote has no epoch, and must not keep the job from starting.
      return 0;
    }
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
    return HeartbeatWriter.start(connection, job);
  }
}
