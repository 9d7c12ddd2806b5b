package dev.weir.flink.kafka;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaPartitionSplitReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.metrics.groups.SourceReaderMetricGroup;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the topology, and tells where its last stable offsets were. Each fetch shows the present
 * one, and that is noted among the records when the reading gets there. So a job that never catches
 * up still finds places to cut.
 */
@SuppressWarnings("try") // Flink declares that close throws Exception.
final class StableOffsetReader extends KafkaPartitionSplitReader {
  private final KafkaConsumer<?, ?> consumer;
  private final @Nullable FramedRecords framed;
  private final Map<TopicPartition, Deque<Long>> ahead = new HashMap<>();
  private final Map<TopicPartition, Long> lastSeen = new HashMap<>();

  /** A note that the records so far end at a stable offset. The source goes on from there. */
  static final class Stable extends ConsumerRecord<byte[], byte[]> {
    Stable(TopicPartition partition, long offset) {
      super(partition.topic(), partition.partition(), offset - 1, null, null);
    }
  }

  /** The connector's metrics, which are the one place where it shows its consumer. */
  static final class Metrics extends KafkaSourceReaderMetrics {
    private @Nullable KafkaConsumer<?, ?> consumer;

    Metrics(SourceReaderMetricGroup group) {
      super(group);
    }

    @Override
    public void registerNumBytesIn(KafkaConsumer<?, ?> made) {
      consumer = made;
      super.registerNumBytesIn(made);
    }
  }

  StableOffsetReader(
      Properties properties,
      SourceReaderContext context,
      Metrics metrics,
      @Nullable FramedRecords framed) {
    super(properties, context, metrics);
    this.framed = framed;
    consumer = requireNonNull(metrics.consumer);
  }

  @Override
  public RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetch() throws IOException {
    return framed == null ? fetchAndNote() : framed.next(this::fetchAndNote);
  }

  @Override
  public void close() throws Exception {
    if (framed != null) {
      framed.close();
    }
    super.close();
  }

  private RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetchAndNote() throws IOException {
    RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetched;
    try {
      fetched = super.fetch();
    } catch (OffsetOutOfRangeException e) {
      throw LostTopologyException.outdatedState(
          e.partitions().iterator().next().topic(),
          "has lost the job's place: it was made again, or records were deleted");
    }
    Map<TopicPartition, Long> positions = look();
    RecordsBySplits.Builder<ConsumerRecord<byte[], byte[]>> out = new RecordsBySplits.Builder<>();
    for (String split = fetched.nextSplit(); split != null; split = fetched.nextSplit()) {
      List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
      ConsumerRecord<byte[], byte[]> record = fetched.nextRecordFromSplit();
      TopicPartition partition =
          record == null ? null : new TopicPartition(record.topic(), record.partition());
      for (; partition != null && record != null; record = fetched.nextRecordFromSplit()) {
        note(partition, record.offset(), records);
        records.add(record);
      }
      out.addAll(split, records);
    }
    positions.forEach(
        (partition, position) -> {
          List<ConsumerRecord<byte[], byte[]>> notes = new ArrayList<>();
          note(partition, position, notes);
          notes.forEach(note -> out.add(KafkaPartitionSplit.toSplitId(partition), note));
        });
    return out.build();
  }

  /** Remembers each partition's last stable offset, and returns the consumer's positions. */
  private Map<TopicPartition, Long> look() {
    Map<TopicPartition, Long> positions = new HashMap<>();
    for (TopicPartition partition : consumer.assignment()) {
      try {
        OptionalLong lag = consumer.currentLag(partition);
        long position = consumer.position(partition, Duration.ZERO);
        positions.put(partition, position);
        long stable = position + lag.orElse(0);
        if (lag.isPresent() && stable > lastSeen.getOrDefault(partition, 0L)) {
          lastSeen.put(partition, stable);
          ahead.computeIfAbsent(partition, absent -> new ArrayDeque<>()).add(stable);
        }
      } catch (TimeoutException | WakeupException e) {
        // The partition has a new leader, or Flink has work for this thread. The next fetch tells.
        return positions;
      }
    }
    return positions;
  }

  /** Adds a note of the last stable offset that the reading has reached, if there is a new one. */
  private void note(
      TopicPartition partition, long reached, List<ConsumerRecord<byte[], byte[]>> records) {
    Deque<Long> offsets = ahead.get(partition);
    long last = 0;
    while (offsets != null && !offsets.isEmpty() && offsets.getFirst() <= reached) {
      last = offsets.removeFirst();
    }
    if (last > 0) {
      records.add(new Stable(partition, last));
    }
  }
}
