package dev.weir.topics.write;

import dev.weir.topics.Connection;
import dev.weir.topics.codec.BatchMark;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;

/**
 * Writes each batch as one Kafka transaction, with the marks that tell the job where it lies.
 *
 * <p>Writers with one transactional id take turns. Kafka lets only the last of them to start
 * commit, so what a writer has read since it started is still so when its batch commits.
 */
final class BatchWriter implements AutoCloseable {
  /** A writer that dies holds everyone up for its timeout, so that is no longer than it must be. */
  private static final int TIMEOUT_MILLIS = 10_000;

  private static final int RECORDS_PER_TIMEOUT = 250_000;

  /** What a broker allows by default. */
  private static final int LONGEST_TIMEOUT_MILLIS = 900_000;

  /** A request costs the broker more than its records do, so a long batch waits to fill each. */
  private static final String LONG_BATCH_LINGER_MILLIS = "100";

  private static final int ATTEMPTS = 3;
  private static final int TURNS = 12;
  private static final long TURN_PAUSE_MILLIS = 50;
  private static final int ABORT_MILLIS = 3_000;
  private static final Duration VISIBLE_WITHIN = Duration.ofMillis(500);
  private static final SecureRandom IDS = new SecureRandom();

  private final Connection connection;
  private final String topic;
  private final String id;
  private @Nullable KafkaProducer<byte[], byte[]> producer;
  private @Nullable Admin admin;
  private int producerTimeout;
  private volatile boolean open;
  private volatile boolean abandoned;

  /** Says why this user, or this broker, has no transactions. */
  static final class NoTransactionsException extends Exception {
    private static final long serialVersionUID = 1L;

    NoTransactionsException(String reason) {
      super(reason);
    }
  }

  /** Makes a writer with the user's transactional id, or else one that ends in this name. */
  BatchWriter(Connection connection, String name) {
    this.connection = connection;
    topic = Topic.TOPOLOGY.in(connection);
    id =
        connection
            .properties()
            .getOrDefault(ProducerConfig.TRANSACTIONAL_ID_CONFIG, topic + "-" + name);
  }

  /**
   * Writes all of the updates or none, and returns where they end in each partition.
   *
   * @param size about how many updates there will be
   * @param plan is asked for them at each attempt, once it is this writer's turn
   */
  Map<Integer, Long> write(int size, TopologyWriter.Plan plan, LongConsumer progress)
      throws IOException, NoTransactionsException {
    int timeout = TIMEOUT_MILLIS * (1 + size / RECORDS_PER_TIMEOUT);
    for (int attempt = 1, turn = 1; ; ) {
      long began = System.nanoTime();
      try {
        KafkaProducer<byte[], byte[]> ready = producer(Math.min(timeout, LONGEST_TIMEOUT_MILLIS));
        List<Update> updates = plan.updates();
        began = System.nanoTime();
        Map<Integer, Long> ends = updates.isEmpty() ? Map.of() : transact(ready, updates, progress);
        awaitVisible(ends);
        return ends;
      } catch (KafkaException e) {
        boolean started = producer != null;
        boolean interrupted = Thread.interrupted();
        dropProducer();
        if (!interrupted && !abandoned && isFenced(e) && !hasTimedOut(began)) {
          open = false;
          giveWay(turn++);
          continue;
        }
        abort();
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
        if (!started || interrupted || abandoned || attempt++ == ATTEMPTS || isLasting(e)) {
          throw e;
        }
        // The broker has restarted, or the way to it is slower than the timeout allowed for.
        timeout *= 4;
      }
    }
  }

  private static boolean isFenced(KafkaException failure) {
    Throwable root = Clients.rootCause(failure);
    return root instanceof ProducerFencedException
        || root instanceof InvalidProducerEpochException
        || root instanceof InvalidTxnStateException;
  }

  /** The broker fences a transaction that is too slow, just as another writer does. */
  private boolean hasTimedOut(long began) {
    return Duration.ofNanos(System.nanoTime() - began).toMillis() >= producerTimeout;
  }

  /** Pauses for a random time, so that two writers do not keep fencing each other. */
  private static void giveWay(int turn) throws IOException {
    if (turn == TURNS) {
      throw new IOException(
          "other commands kept publishing at the same time, so nothing was written; try again");
    }
    pause(IDS.nextLong(TURN_PAUSE_MILLIS << Math.min(turn, 6)));
  }

  /** Lets an open batch of the same id end, since a new producer would abort it. */
  private void awaitTurn() throws IOException {
    DescribeTransactionsOptions soon = new DescribeTransactionsOptions().timeoutMs(ABORT_MILLIS);
    try {
      while (!abandoned
          && admin().describeTransactions(List.of(id), soon).description(id).get().state()
              == TransactionState.ONGOING) {
        pause(TURN_PAUSE_MILLIS);
      }
    } catch (ExecutionException e) {
      // Nobody has used the id yet, or the producer will meet the same fault.
      return;
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static void pause(long millis) throws IOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static IOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted while waiting for another writer");
  }

  private Admin admin() {
    if (admin == null) {
      admin = Clients.admin(connection);
    }
    return admin;
  }

  private static boolean isLasting(KafkaException failure) {
    Throwable root = Clients.rootCause(failure);
    return root instanceof AuthorizationException || root instanceof RecordTooLargeException;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The receipts hear of a failure.
  private Map<Integer, Long> transact(
      KafkaProducer<byte[], byte[]> ready, List<Update> updates, LongConsumer progress) {
    int partitions = ready.partitionsFor(topic).size();

    int[] places = new int[updates.size()];
    if (partitions > 1) {
      Arrays.setAll(places, i -> updates.get(i).partitionAmong(partitions));
    }
    int[] left = new int[Arrays.stream(places).max().orElse(0) + 1];
    Arrays.stream(places).forEach(place -> left[place]++);
    int[] all = left.clone();
    int touched = (int) Arrays.stream(all).filter(count -> count > 0).count();
    long batch = IDS.nextLong();
    long began = System.currentTimeMillis();
    Receipts receipts = new Receipts();
    ready.beginTransaction();
    open = true;
    for (int i = 0; i < places.length; i++) {
      ProducerRecord<byte[], byte[]> record = updates.get(i).record(topic, places[i], began);
      boolean first = left[places[i]] == all[places[i]];
      boolean last = --left[places[i]] == 0;
      if (first || last) {
        new BatchMark(batch, touched, first, last).addTo(record.headers());
      }
      ready.send(record, receipts);
      receipts.check();
      progress.accept(i + 1L);
    }
    ready.flush();
    receipts.check();
    if (abandoned) {
      throw new KafkaException("the batch was abandoned");
    }
    ready.commitTransaction();
    open = false;
    return receipts.ends();
  }

  /** Kafka confirms a commit a moment before readers can see it, and a snapshot may come next. */
  private void awaitVisible(Map<Integer, Long> ends) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    ends.keySet().forEach(at -> asked.put(new TopicPartition(topic, at), OffsetSpec.latest()));
    ListOffsetsOptions committed =
        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED)
            .timeoutMs((int) VISIBLE_WITHIN.toMillis());
    long began = System.nanoTime();
    try {
      while (System.nanoTime() - began < VISIBLE_WITHIN.toNanos()
          && admin().listOffsets(asked, committed).all().get().entrySet().stream()
              .anyMatch(
                  at -> at.getValue().offset() < ends.getOrDefault(at.getKey().partition(), 0L))) {
        Thread.sleep(2);
      }
    } catch (ExecutionException e) {
      // The batch is committed all the same.
      return;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private KafkaProducer<byte[], byte[]> producer(int timeout)
      throws IOException, NoTransactionsException {
    if (producer != null && producerTimeout == timeout) {
      return producer;
    }
    dropProducer();
    awaitTurn();
    Properties properties = Clients.producing(connection);
    properties.setProperty(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id);
    properties.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Integer.toString(timeout));
    if (timeout > TIMEOUT_MILLIS
        && !connection.properties().containsKey(ProducerConfig.LINGER_MS_CONFIG)) {
      properties.setProperty(ProducerConfig.LINGER_MS_CONFIG, LONG_BATCH_LINGER_MILLIS);
    }
    properties.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, "15000");
    try {
      KafkaProducer<byte[], byte[]> made = Clients.producer(properties);
      producer = made;
      producerTimeout = timeout;
      made.initTransactions();
      return made;
    } catch (KafkaException e) {
      dropProducer();
      throw new NoTransactionsException(whyNot(e));
    }
  }

  /** Returns why there can be no transactions, or throws the failure if it has another cause. */
  private String whyNot(KafkaException failure) throws IOException {
    Throwable root = Clients.rootCause(failure);
    if (root instanceof AuthorizationException) {
      return "this user may not use transactional ids that start with " + topic;
    }
    if (root instanceof ConfigException) {
      return "the client properties rule out transactions";
    }
    if (root instanceof UnsupportedVersionException
        || (root instanceof TimeoutException && !hasTransactionLog())) {
      return "the broker offers no transactions";
    }
    throw failure;
  }

  /** A broker cannot create that topic if it has fewer peers than the topic is to have replicas. */
  private boolean hasTransactionLog() throws IOException {
    return Topics.ask(
        connection,
        asking ->
            asking
                .listTopics(new ListTopicsOptions().listInternal(true))
                .names()
                .get()
                .contains("__transaction_state"));
  }

  /** Aborts the batch under way, from any thread, and lets no later one commit. */
  void abandon() {
    abandoned = true;
    abort();
  }

  private void abort() {
    if (!open) {
      return;
    }
    try {
      FenceProducersOptions soon = new FenceProducersOptions().timeoutMs(ABORT_MILLIS);
      Topics.ask(connection, asking -> asking.fenceProducers(List.of(id), soon).all().get());
      open = false;
    } catch (IOException e) {
      // The broker aborts it at its timeout.
      return;
    }
  }

  private void dropProducer() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }

  @Override
  public void close() {
    dropProducer();
    if (admin != null) {
      admin.close(Duration.ZERO);
      admin = null;
    }
  }
}
