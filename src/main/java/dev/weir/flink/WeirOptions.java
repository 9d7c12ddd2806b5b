package dev.weir.flink;

import dev.weir.allocation.SolverOptions;
import dev.weir.topics.Connection;
import java.time.Duration;
import java.util.List;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;

/** The options of the job. Keys that start with {@link #KAFKA_PREFIX} go to its Kafka clients. */
public final class WeirOptions {
  /** As in {@code weir.kafka.security.protocol}. */
  public static final String KAFKA_PREFIX = "weir.kafka.";

  public static final ConfigOption<String> BOOTSTRAP =
      text("bootstrap", Connection.DEFAULT.bootstrap(), "The Kafka brokers, as HOST:PORT.");

  public static final ConfigOption<String> TOPIC_PREFIX =
      text("topic-prefix", Connection.DEFAULT.topicPrefix(), "What the topics' names start with.");

  public static final ConfigOption<String> CLIENT_PROPERTIES =
      ConfigOptions.key("weir.client-properties")
          .stringType()
          .noDefaultValue()
          .withDescription("A file of Kafka client properties, read when the job is submitted.");

  public static final ConfigOption<Integer> PARTITIONS =
      ConfigOptions.key("weir.partitions")
          .intType()
          .defaultValue(1)
          .withDescription(
              "Partitions of the topology and allocations topics, if they are absent.");

  public static final ConfigOption<String> ENCODING =
      text("encoding", "avro", "How outputs are written: avro, json or registry.");

  public static final ConfigOption<String> SCHEMA_REGISTRY_URL =
      ConfigOptions.key("weir.schema-registry.url")
          .stringType()
          .noDefaultValue()
          .withDescription("The schema registry, for outputs and topology records in its framing.");

  public static final ConfigOption<String> DELIVERY =
      text("delivery", "at-least-once", "at-least-once or exactly-once.");

  public static final ConfigOption<Double> DEADBAND =
      ConfigOptions.key("weir.deadband")
          .doubleType()
          .defaultValue(0.0)
          .withDescription("The fraction by which a published rate may stay below the optimum.");

  public static final ConfigOption<String> METHOD =
      text("method", "newton", "newton or incremental.");

  public static final ConfigOption<Double> TOLERANCE =
      ConfigOptions.key("weir.tolerance")
          .doubleType()
          .defaultValue(SolverOptions.DEFAULT.tolerance())
          .withDescription("The residual at which newton stops.");

  public static final ConfigOption<Long> ROUNDS =
      ConfigOptions.key("weir.rounds")
          .longType()
          .noDefaultValue()
          .withDescription("The most rounds in an epoch: 5000 for newton, 100000 for incremental.");

  public static final ConfigOption<Duration> TIME_LIMIT =
      ConfigOptions.key("weir.time-limit")
          .durationType()
          .defaultValue(Duration.ofSeconds(30))
          .withDescription("The time after which a solve stops, and publishes safe rates.");

  public static final ConfigOption<Duration> STALL_TIMEOUT =
      ConfigOptions.key("weir.stall-timeout")
          .durationType()
          .defaultValue(Duration.ofMinutes(2))
          .withDescription("The job fails if a round, or the writing of an epoch, takes longer.");

  public static final ConfigOption<String> STEP_EXPONENTS =
      text("step-exponents", "0.1,0.8", "For incremental: how fast its two steps fall.");

  public static final ConfigOption<String> STEP_SCALES =
      ConfigOptions.key("weir.step-scales")
          .stringType()
          .noDefaultValue()
          .withDescription("For incremental: its first two steps. By default, from the data.");

  public static final ConfigOption<String> START =
      text("start", "shares", "For incremental: start at zero or at equal shares.");

  static final List<ConfigOption<?>> ALL =
      List.of(
          BOOTSTRAP,
          TOPIC_PREFIX,
          CLIENT_PROPERTIES,
          PARTITIONS,
          ENCODING,
          SCHEMA_REGISTRY_URL,
          DELIVERY,
          DEADBAND,
          METHOD,
          TOLERANCE,
          ROUNDS,
          TIME_LIMIT,
          STALL_TIMEOUT,
          STEP_EXPONENTS,
          STEP_SCALES,
          START);

  private WeirOptions() {}

  private static ConfigOption<String> text(String name, String usual, String description) {
    return ConfigOptions.key("weir." + name)
        .stringType()
        .defaultValue(usual)
        .withDescription(description);
  }
}
