package dev.weir.flink.kafka;

import dev.weir.model.InvalidInputException;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Framing;
import dev.weir.topics.codec.Key;
import dev.weir.topics.registry.FramedValues;
import dev.weir.topics.registry.RegistryException;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.util.function.SupplierWithException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Resolves records in a registry's framing. It works in the thread that fetches, so while the
 * registry is down the topology merely seems quiet: checkpoints and savepoints go on, and hold the
 * offset of the first record that waits.
 */
final class FramedRecords implements AutoCloseable {
  private static final Duration NAP = Duration.ofMillis(100);

  private final FramedValues values;
  private final RegistryWait wait;
  private final Deque<Fetched> waiting = new ArrayDeque<>();

  private record Fetched(String split, ConsumerRecord<byte[], byte[]> record) {}

  /** A framed record, with its value as JSON or else the reason to reject it. */
  static final class Resolved extends ConsumerRecord<byte[], byte[]> {
    final byte @Nullable [] json;
    final String refusal;

    Resolved(ConsumerRecord<byte[], byte[]> record, byte @Nullable [] json, String refusal) {
      super(
          record.topic(),
          record.partition(),
          record.offset(),
          record.timestamp(),
          record.timestampType(),
          record.serializedKeySize(),
          record.serializedValueSize(),
          record.key(),
          record.value(),
          record.headers(),
          Optional.empty());
      this.json = json;
      this.refusal = refusal;
    }
  }

  FramedRecords(Connection connection, RegistrySettings settings) {
    values = new FramedValues(settings);
    wait = new RegistryWait(connection);
  }

  /** Returns the records up to the first that must wait. It fetches only when none does. */
  RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> next(
      SupplierWithException<RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>>, IOException> kafka)
      throws IOException {
    if (waiting.isEmpty()) {
      var fetched = kafka.get();
      values.forgetUnknownIds();
      for (String split = fetched.nextSplit(); split != null; split = fetched.nextSplit()) {
        for (var one = fetched.nextRecordFromSplit();
            one != null;
            one = fetched.nextRecordFromSplit()) {
          waiting.add(new Fetched(split, one));
        }
      }
    } else {
      LockSupport.parkNanos(NAP.toNanos());
    }
    RecordsBySplits.Builder<ConsumerRecord<byte[], byte[]>> out = new RecordsBySplits.Builder<>();
    try {
      for (; !waiting.isEmpty(); waiting.removeFirst()) {
        out.add(waiting.getFirst().split(), resolve(waiting.getFirst().record()));
      }
      wait.close();
    } catch (RegistryException e) {
      wait.because(e);
    }
    return out.build();
  }

  private ConsumerRecord<byte[], byte[]> resolve(ConsumerRecord<byte[], byte[]> record)
      throws RegistryException {
    if (!Framing.isFramed(record.value())) {
      return record;
    }
    try {
      return new Resolved(record, values.json(Key.parse(record.key()).type(), record.value()), "");
    } catch (InvalidInputException e) {
      return new Resolved(record, null, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    wait.close();
  }
}
