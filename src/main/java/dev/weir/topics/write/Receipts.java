package dev.weir.topics.write;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** What Kafka has answered to a writer's records. */
final class Receipts implements Callback {
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private final Map<Integer, Long> ends = new ConcurrentHashMap<>();

  @Override
  public void onCompletion(RecordMetadata written, @Nullable Exception problem) {
    if (problem == null) {
      ends.merge(written.partition(), written.offset() + 1, Math::max);
    } else {
      failure.compareAndSet(null, problem);
    }
  }

  /** Throws the first failure since the last call. */
  void check() {
    Exception first = failure.get() == null ? null : failure.getAndSet(null);
    if (first != null) {
      throw new KafkaException(first);
    }
  }

  /** Returns, by partition, the offset after the last record that Kafka took. */
  Map<Integer, Long> ends() {
    return ends;
  }
}
