package dev.weir.flink;

import dev.weir.flink.feedback.Feedback;
import dev.weir.flink.kafka.KafkaTopologyInput;
import dev.weir.flink.kafka.OutputSink;
import dev.weir.flink.kafka.SchemaIds;
import dev.weir.flink.kafka.TopologySource;
import dev.weir.flink.local.LocalCluster;
import dev.weir.flink.message.RawRecord;
import dev.weir.flink.stage.Dataflow;
import dev.weir.model.InvalidInputException;
import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import dev.weir.topics.kafka.TopologyLog;
import dev.weir.topics.registry.RegistryException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The streaming job: topology updates in from Kafka, allocations out to Kafka. */
public final class WeirJob {
  private static final String USAGE = "usage: weir-job.jar [--config FILE] [-D key=value]...";

  private final JobConfig config;

  /** Checks the options: those of {@link WeirOptions}, and any of Flink's. */
  public WeirJob(Map<String, String> options) throws IOException {
    config = JobConfig.of(options);
  }

  /** The entry point for {@code flink run}. Flags win over the file, and that over the cluster. */
  public static void main(String[] args) throws Exception {
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
    Map<String, String> options = new HashMap<>(environment.getConfiguration().toMap());
    options.keySet().removeIf(key -> !key.startsWith("weir."));
    options.putAll(parse(args));
    WeirJob job = new WeirJob(options);
    ApplicationMode.patiently(job::createTopics)
        .forEach(warning -> System.err.println("weir: " + warning));
    ReadableConfig cluster = environment.getConfiguration();
    String savepoint = StateRecoveryOptions.SAVEPOINT_PATH.key();
    if (cluster.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isEmpty()
        && !options.containsKey(savepoint)
        && cluster.get(HighAvailabilityOptions.HA_MODE).equalsIgnoreCase("none")) {
      // The job would refuse too, but only after this command had reported it as submitted.
      Optional<String> loss = TopologyLog.of(job.connection()).loss(new long[0]);
      if (loss.isPresent()) {
        throw new IOException(loss.get());
      }
    }
    job.addTo(environment);
    if (environment
        .getConfiguration()
        .getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
        .isEmpty()) {
      System.err.println(
          "weir: execution.checkpointing.dir is not set, so checkpoints fail past 5 MB a task");
    }
    environment.execute();
  }

  private static Map<String, String> parse(String[] args) throws IOException {
    Map<String, String> file = new HashMap<>();
    Map<String, String> flags = new HashMap<>();
    Iterator<String> words = List.of(args).iterator();
    while (words.hasNext()) {
      String word = words.next();
      String pair = word.equals("-D") && words.hasNext() ? "-D" + words.next() : word;
      if (word.equals("--config") && words.hasNext()) {
        file.putAll(Clients.readProperties(Path.of(words.next())));
      } else if (pair.startsWith("-D") && pair.indexOf('=') > 2) {
        flags.put(pair.substring(2, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
      } else {
        throw new InvalidInputException(USAGE);
      }
    }
    file.putAll(flags);
    return file;
  }

  /** Returns where the job's topics are. */
  public Connection connection() {
    return config.connection();
  }

  /**
   * Creates the topics that are absent, and returns warnings about the others. It fails if a schema
   * registry refuses the job, and warns if that is down.
   */
  public List<String> createTopics() throws IOException {
    Topics.create(connection(), config.partitions());
    Topics.require(
        connection(),
        List.of(Topic.TOPOLOGY, Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS, Topic.REJECTED));
    List<String> warnings = new ArrayList<>(Topics.warnings(connection()));
    try {
      SchemaIds.prepare(connection(), config.tuning().encoding());
    } catch (RegistryException e) {
      if (e.isRefusal()) {
        throw e;
      }
      warnings.add(e.getMessage() + "; records that need it will wait");
    }
    return warnings;
  }

  /** Adds the job to an environment, and configures that for it. */
  public void addTo(StreamExecutionEnvironment environment) {
    environment.configure(flinkOptions(environment.getConfiguration()));
    Connection connection = connection();
    DataStream<RawRecord> records =
        environment
            .fromSource(
                new TopologySource(connection), WatermarkStrategy.noWatermarks(), "topology")
            .uid("topology");
    Dataflow.build(
        records,
        new KafkaTopologyInput(connection, config.delivery() == DeliveryGuarantee.EXACTLY_ONCE),
        config.tuning(),
        topics ->
            new OutputSink(connection, config.delivery(), config.tuning().encoding(), topics));
  }

  private Configuration flinkOptions(ReadableConfig cluster) {
    Configuration options = new Configuration();
    // Exactly-once outputs become visible only at a checkpoint.
    boolean once = config.delivery() == DeliveryGuarantee.EXACTLY_ONCE;
    Duration interval = Duration.ofSeconds(once ? 2 : 60);
    unlessSet(cluster, options, CheckpointingOptions.CHECKPOINTING_INTERVAL, interval);
    unlessSet(cluster, options, PipelineOptions.NAME, connection().topicPrefix());
    // A cluster ignores a job's restart options unless the job also names its strategy.
    unlessSet(cluster, options, RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay");
    unlessSet(
        cluster,
        options,
        RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF,
        Duration.ofSeconds(5));
    options.addAll(config.flink());
    options.set(PipelineOptions.MAX_PARALLELISM, LocalCluster.MAX_PARALLELISM);
    Feedback.configure(options);
    return options;
  }

  private static <T> void unlessSet(
      ReadableConfig cluster, Configuration options, ConfigOption<T> option, T value) {
    if (cluster.getOptional(option).isEmpty()) {
      options.set(option, value);
    }
  }
}
