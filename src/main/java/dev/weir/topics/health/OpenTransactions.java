package dev.weir.topics.health;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeProducersOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** Finds the transactions that keep readers from all later records of their partitions. */
final class OpenTransactions implements AutoCloseable {
  private static final int ANSWER_MILLIS = 3_000;

  private final Admin admin;

  /**
   * A transaction in one partition.
   *
   * @param offset that of its first record there
   * @param lastWrite by its producer's clock, in milliseconds since 1970
   */
  record Open(TopicPartition partition, long offset, long producer, long lastWrite) {
    String place() {
      return "%s, partition %d, offset %d"
          .formatted(partition.topic(), partition.partition(), offset);
    }
  }

  OpenTransactions(Connection connection) {
    admin = Clients.admin(connection);
  }

  /** Returns the earliest open transaction of each partition that the broker tells of. */
  List<Open> in(List<TopicPartition> partitions) {
    var answers =
        admin.describeProducers(
            partitions, new DescribeProducersOptions().timeoutMs(ANSWER_MILLIS));
    List<Open> open = new ArrayList<>();
    for (TopicPartition partition : partitions) {
      answer(answers.partitionResult(partition)).stream()
          .flatMap(state -> state.activeProducers().stream())
          .filter(producer -> producer.currentTransactionStartOffset().isPresent())
          .map(producer -> describe(partition, producer))
          .min(Comparator.comparingLong(Open::offset))
          .ifPresent(open::add);
    }
    return open;
  }

  private static Open describe(TopicPartition partition, ProducerState producer) {
    return new Open(
        partition,
        producer.currentTransactionStartOffset().getAsLong(),
        producer.producerId(),
        producer.lastTimestamp());
  }

  /** Returns the transactional id, if this user may see it. */
  Optional<String> owner(Open open) {
    ListTransactionsOptions options =
        new ListTransactionsOptions()
            .filterProducerIds(List.of(open.producer()))
            .timeoutMs(ANSWER_MILLIS);
    return answer(admin.listTransactions(options).all())
        .flatMap(found -> found.stream().map(TransactionListing::transactionalId).findFirst());
  }

  /** A refusal costs only a part of the diagnosis. */
  private static <T> Optional<T> answer(KafkaFuture<T> future) {
    return future
        .toCompletionStage()
        .handle((value, refusal) -> Optional.ofNullable(value))
        .toCompletableFuture()
        .join();
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
