package dev.weir.embedded;

import dev.weir.flink.WeirJob;
import dev.weir.flink.WeirOptions;
import dev.weir.flink.kafka.LostTopologyException;
import dev.weir.flink.local.LocalCluster;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;

/** Kafka, Flink and the job, on 127.0.0.1. */
public final class EmbeddedWeir implements AutoCloseable {
  private static final Duration START_TIMEOUT = Duration.ofMinutes(10);

  /** Flink would restart for ever a job that cannot start, such as one short of memory. */
  private static final int MOST_FAULTS = 3;

  private static final String RESUME = StateRecoveryOptions.SAVEPOINT_PATH.key();

  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final Connection connection;
  private final LocalCluster flink;
  private final BooleanSupplier stop;
  private List<String> warnings = List.of();
  private CompletableFuture<Void> ended = new CompletableFuture<>();

  /**
   * Starts everything, resuming from the directory, and returns once the job has written an epoch,
   * or waits for its schema registry.
   *
   * @param kafkaPort 0 for any free port
   * @param options options of the job and of Flink
   */
  public EmbeddedWeir(Path directory, int kafkaPort, Map<String, String> options)
      throws IOException {
    this(directory, kafkaPort, options, () -> false);
  }

  /** Starts everything likewise, but waits for the first epoch only until it is told to stop. */
  public EmbeddedWeir(
      Path directory, int kafkaPort, Map<String, String> options, BooleanSupplier stop)
      throws IOException {
    this.stop = stop;
    int port = Ports.claim(kafkaPort, "--kafka-port");
    Map<String, String> all = new HashMap<>(options);
    all.put(WeirOptions.BOOTSTRAP.key(), Ports.LOOPBACK + ":" + port);
    all.putIfAbsent(CoreOptions.DEFAULT_PARALLELISM.key(), "2");
    connection = new WeirJob(all).connection();
    try {
      DataDirectory data = own(new DataDirectory(directory));
      data.checkpointOptions(connection.topicPrefix()).forEach(all::putIfAbsent);
      flink = startBoth(data, port, flinkOptions(all));
      try {
        startJob(all);
      } catch (IOException e) {
        if (!LostTopologyException.isOutdatedState(e) || options.containsKey(RESUME)) {
          throw e;
        }
        LoggerFactory.getLogger(EmbeddedWeir.class).warn("Rebuilding from the topics", e);
        all.remove(RESUME);
        data.dropCheckpoints(connection.topicPrefix());
        startJob(all);
      }
    } catch (IOException e) {
      close();
      String resumed = all.get(RESUME);
      if (resumed == null) {
        throw e;
      }
      throw new IOException(
          "%s; it was resuming from %s, and without that it rebuilds from its topics"
              .formatted(e.getMessage(), resumed),
          e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private static Configuration flinkOptions(Map<String, String> all) {
    Configuration configuration = Configuration.fromMap(all);
    all.keySet().stream().filter(key -> key.startsWith("weir.")).forEach(configuration::removeKey);
    return configuration;
  }

  private void startJob(Map<String, String> options) throws IOException {
    WeirJob job = new WeirJob(options);
    warnings = job.createTopics();
    long before = endOfEpochs();
    StreamExecutionEnvironment environment = new StreamExecutionEnvironment(flinkOptions(options));
    job.addTo(environment);
    ended = flink.submit(environment.getStreamGraph());
    awaitEpochAfter(before);
  }

  /** The two take a few seconds each, so they start side by side. */
  private LocalCluster startBoth(DataDirectory data, int port, Configuration configuration)
      throws IOException {
    FutureTask<EmbeddedKafka> kafka =
        new FutureTask<>(() -> new EmbeddedKafka(data.kafka(), port, Map.of()));
    new Thread(kafka, "weir-kafka-start").start();
    LocalCluster cluster = null;
    try {
      cluster = new LocalCluster(configuration);
      return cluster;
    } finally {
      // The job stops before the broker does.
      try {
        own(LocalCluster.waitFor(kafka, "Kafka did not start"));
      } finally {
        if (cluster != null) {
          own(cluster);
        }
      }
    }
  }

  /** What an open transaction holds is from an earlier run too. */
  private long endOfEpochs() {
    try (Cursor cursor = new Cursor(connection, Clients.UNCOMMITTED)) {
      return cursor.ends(Topic.EPOCHS)[0];
    }
  }

  private void awaitEpochAfter(long offset) throws IOException {
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    try (Cursor cursor = new Cursor(connection);
        RegistryDelay delay = new RegistryDelay(connection)) {
      TopicPartition epochs = cursor.partitions(Topic.EPOCHS).get(0);
      cursor.consumer().assign(List.of(epochs));
      cursor.consumer().seek(epochs, offset);
      Set<Long> faults = new HashSet<>();
      while (!stop.getAsBoolean() && cursor.consumer().poll(Duration.ofMillis(200)).isEmpty()) {
        checkRunning();
        Optional<String> problem = delay.problem();
        if (problem.isPresent()) {
          if (warnings.stream().noneMatch(known -> known.contains(problem.get()))) {
            warnings = Stream.concat(warnings.stream(), problem.stream()).toList();
          }
          return;
        }
        var fault = flink.lastFault().orElse(null);
        if (fault != null && faults.add(fault.getTimestamp()) && faults.size() >= MOST_FAULTS) {
          throw LocalCluster.failure("the job keeps failing", fault.getException());
        }
        if (System.nanoTime() - deadline > 0) {
          throw new IOException("the job wrote no epoch in ten minutes; its log says why");
        }
      }
    }
  }

  /** Fails if the job has ended for good. Flink restarts it after a passing fault. */
  public void checkRunning() throws IOException {
    if (ended.isDone()) {
      LocalCluster.waitFor(ended, "the job failed");
      throw new IOException("the job was stopped");
    }
  }

  private <T extends AutoCloseable> T own(T part) {
    parts.push(part);
    return part;
  }

  /** Returns what is wrong with the settings of the topics. */
  public List<String> warnings() {
    return warnings;
  }

  public Connection connection() {
    return connection;
  }

  /** Returns the address of Flink's own page. */
  public URI flinkPage() {
    return flink.page();
  }

  /** Stops the job after a last checkpoint, and then the broker. */
  @Override
  public void close() {
    while (!parts.isEmpty()) {
      try {
        AutoCloseable part = parts.pop();
        if (part instanceof LocalCluster cluster) {
          cluster.checkpoint();
        }
        part.close();
      } catch (Exception e) {
        LoggerFactory.getLogger(EmbeddedWeir.class).warn("A part did not stop cleanly", e);
      }
    }
  }
}
