package dev.weir.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A transaction of a client that knows nothing of Weir's batches. */
final class Transaction implements AutoCloseable {
  private final Connection connection;
  private final KafkaProducer<byte[], byte[]> producer;

  Transaction(Connection connection, String id) {
    this.connection = connection;
    Properties properties = Clients.producing(connection);
    properties.setProperty("transactional.id", id);
    properties.setProperty("transaction.timeout.ms", "900000");
    producer = Clients.producer(properties);
    producer.initTransactions();
    producer.beginTransaction();
  }

  /** Returns a record for the topology with a value in JSON. */
  ProducerRecord<byte[], byte[]> record(int partition, String key, String json) {
    return new ProducerRecord<>(
        Topic.TOPOLOGY.in(connection), partition, key.getBytes(UTF_8), json.getBytes(UTF_8));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A commit fails if a record did.
  Transaction send(ProducerRecord<byte[], byte[]> record) {
    producer.send(record);
    return this;
  }

  Transaction flush() {
    producer.flush();
    return this;
  }

  /** Commits, and begins the next transaction. */
  void commit() {
    producer.commitTransaction();
    producer.beginTransaction();
  }

  /** Goes as a killed process does, and leaves the transaction open. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
