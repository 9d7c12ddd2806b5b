package dev.weir.topics.write;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Writes updates and batches to the topology, in the order of the calls. Threads may share it. */
public final class TopologyWriter implements AutoCloseable {
  private final Connection connection;
  private final String topic;
  private final Consumer<String> notes;
  private final Receipts receipts = new Receipts();
  private final BatchWriter batches;
  private final BatchWriter turns;
  private @Nullable KafkaProducer<byte[], byte[]> producer;
  private @Nullable List<Topic> created;
  private boolean hasTransactions = true;

  /** Updates that depend on what the topology holds. */
  interface Plan {
    List<Update> updates() throws IOException;
  }

  /**
   * Makes a writer, which connects on first use.
   *
   * @param notes hears once if batches cannot be kept whole
   */
  public TopologyWriter(Connection connection, Consumer<String> notes) {
    this.connection = connection;
    this.notes = notes;
    topic = Topic.TOPOLOGY.in(connection);
    batches = new BatchWriter(connection, UUID.randomUUID().toString());
    turns = new BatchWriter(connection, "publish");
  }

  public Connection connection() {
    return connection;
  }

  /** Creates the topics that are absent, once, and returns them. */
  public synchronized List<Topic> createTopics() throws IOException {
    if (created == null) {
      List<Topic> made = Topics.create(connection, 1);
      Topics.require(connection, List.of(Topic.TOPOLOGY));
      created = made;
    }
    return created;
  }

  /** Sends an update in the background. A failure surfaces at a later call. */
  @SuppressWarnings("FutureReturnValueIgnored") // The receipts hear of a failure.
  public void send(Update update) throws IOException {
    try {
      receipts.check();
      Integer place = update.partition() == Update.BY_KEY ? null : update.partition();
      producer().send(update.record(topic, place, System.currentTimeMillis()), receipts);
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  private synchronized KafkaProducer<byte[], byte[]> producer() throws IOException {
    if (producer == null) {
      createTopics();
      producer = Clients.producer(connection);
    }
    return producer;
  }

  /**
   * Writes a batch, and waits until Kafka has it. Returns false if it had to go one by one.
   *
   * @param progress hears how many updates have been sent
   */
  public synchronized boolean commit(List<Update> updates, LongConsumer progress)
      throws IOException {
    if (updates.size() > 1) {
      return commit(batches, updates.size(), () -> updates, progress);
    }
    createTopics();
    sendEach(updates, progress);
    return true;
  }

  /** Writes a batch of about this size, with no other such batch between its plan and its end. */
  synchronized void commitInTurn(int size, Plan plan, LongConsumer progress) throws IOException {
    commit(turns, size, plan, progress);
  }

  private boolean commit(BatchWriter through, int size, Plan plan, LongConsumer progress)
      throws IOException {
    createTopics();
    flush();
    if (hasTransactions) {
      try {
        through
            .write(size, plan, progress)
            .forEach((at, end) -> receipts.ends().merge(at, end, Math::max));
        return true;
      } catch (BatchWriter.NoTransactionsException e) {
        hasTransactions = false;
        notes.accept(e.getMessage() + ", so an epoch may cover a part of what is written");
      } catch (KafkaException e) {
        throw Clients.failure(connection, e);
      }
    }
    sendEach(plan.updates(), progress);
    return false;
  }

  private void sendEach(List<Update> updates, LongConsumer progress) throws IOException {
    long sent = 0;
    for (Update update : updates) {
      send(update);
      progress.accept(++sent);
    }
    flush();
  }

  /** Aborts the batch under way, from any thread, so that it holds nobody up. */
  public void abandon() {
    batches.abandon();
    turns.abandon();
  }

  /** Waits until Kafka has all writes so far. */
  public synchronized void flush() throws IOException {
    try {
      if (producer != null) {
        producer.flush();
      }
      receipts.check();
    } catch (KafkaException e) {
      throw Clients.failure(connection, e);
    }
  }

  /** Returns the offset after this writer's last record in a partition, or 0. */
  public long end(int partition) {
    return receipts.ends().getOrDefault(partition, 0L);
  }

  /** Flushes, and lets go of the connection. A later write makes a new one. */
  @Override
  public synchronized void close() throws IOException {
    batches.close();
    turns.close();
    if (producer != null) {
      producer.close();
      producer = null;
    }
    created = null;
    flush();
  }
}
