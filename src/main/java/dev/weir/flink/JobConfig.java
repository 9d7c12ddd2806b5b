package dev.weir.flink;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.StepRule;
import dev.weir.allocation.internal.incremental.StepPairs;
import dev.weir.flink.epoch.StageOptions;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Method;
import dev.weir.model.Text;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.base.DeliveryGuarantee;

/**
 * A job's options, checked.
 *
 * @param flink the options that are Flink's. Weir's own stay out, since they may hold secrets
 */
record JobConfig(
    Connection connection,
    int partitions,
    DeliveryGuarantee delivery,
    StageOptions tuning,
    Configuration flink) {

  private enum Delivery {
    AT_LEAST_ONCE,
    EXACTLY_ONCE
  }

  static JobConfig of(Map<String, String> options) throws IOException {
    Configuration weir = new Configuration();
    Configuration flink = new Configuration();
    Map<String, String> kafka = new HashMap<>();
    options.forEach(
        (key, value) -> {
          if (key.startsWith(WeirOptions.KAFKA_PREFIX)) {
            kafka.put(key.substring(WeirOptions.KAFKA_PREFIX.length()), value);
          } else if (key.startsWith("weir.")) {
            checkKnown(key);
            weir.setString(key, value);
          } else {
            flink.setString(key, value);
          }
        });
    WeirOptions.ALL.forEach(option -> checkReadable(weir, option));
    Optional<String> file = weir.getOptional(WeirOptions.CLIENT_PROPERTIES);
    if (file.isPresent()) {
      Clients.readProperties(Path.of(file.get())).forEach(kafka::putIfAbsent);
    }
    weir.getOptional(WeirOptions.SCHEMA_REGISTRY_URL)
        .ifPresent(url -> kafka.put(RegistrySettings.URL, url));
    StageOptions tuning = tuning(weir);
    require(
        tuning.encoding() != Encoding.REGISTRY || kafka.containsKey(RegistrySettings.URL),
        WeirOptions.SCHEMA_REGISTRY_URL,
        "set for weir.encoding=registry");
    int partitions = weir.get(WeirOptions.PARTITIONS);
    require(partitions >= 1 && partitions <= 10_000, WeirOptions.PARTITIONS, "from 1 to 10000");
    boolean once = choice(weir, WeirOptions.DELIVERY, Delivery.class) == Delivery.EXACTLY_ONCE;
    String brokers = weir.getOptional(WeirOptions.BOOTSTRAP).orElse(Clients.bootstrapIn(kafka));
    return new JobConfig(
        new Connection(brokers, weir.get(WeirOptions.TOPIC_PREFIX), kafka),
        partitions,
        once ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE,
        tuning,
        flink);
  }

  private static StageOptions tuning(Configuration weir) {
    double deadband = weir.get(WeirOptions.DEADBAND);
    require(deadband >= 0 && deadband <= 0.5, WeirOptions.DEADBAND, "from 0 to 0.5");
    Duration stall = weir.get(WeirOptions.STALL_TIMEOUT);
    require(
        stall.toMillis() > 0 && stall.toDays() < 366,
        WeirOptions.STALL_TIMEOUT,
        "from 1 ms to a year");
    return new StageOptions(
        solver(weir), choice(weir, WeirOptions.ENCODING, Encoding.class), deadband, stall);
  }

  private static SolverOptions solver(Configuration weir) {
    StepRule steps =
        StepPairs.withExponents(
            StepRule.DEFAULT.withStart(choice(weir, WeirOptions.START, StepRule.Start.class)),
            WeirOptions.STEP_EXPONENTS.key(),
            weir.get(WeirOptions.STEP_EXPONENTS));
    SolverOptions options =
        SolverOptions.of(choice(weir, WeirOptions.METHOD, Method.class))
            .withTolerance(weir.get(WeirOptions.TOLERANCE))
            .withTimeLimit(weir.get(WeirOptions.TIME_LIMIT))
            .withSteps(
                weir.getOptional(WeirOptions.STEP_SCALES)
                    .map(text -> StepPairs.withScales(steps, WeirOptions.STEP_SCALES.key(), text))
                    .orElse(steps));
    return weir.getOptional(WeirOptions.ROUNDS).map(options::withRounds).orElse(options);
  }

  private static <E extends Enum<E>> E choice(
      Configuration weir, ConfigOption<String> option, Class<E> type) {
    return Labels.parse(type, option.key(), weir.get(option));
  }

  private static void checkKnown(String key) {
    List<String> known = WeirOptions.ALL.stream().map(ConfigOption::key).toList();
    if (!known.contains(key)) {
      throw new InvalidInputException(
          "unknown option " + Text.quote(key) + "; the options are " + String.join(", ", known));
    }
  }

  private static void checkReadable(Configuration weir, ConfigOption<?> option) {
    try {
      weir.get(option);
    } catch (IllegalArgumentException e) {
      boolean time = option.defaultValue() instanceof Duration;
      throw new InvalidInputException(
          "%s must be %s, but is %s"
              .formatted(
                  option.key(),
                  time ? "a time such as 30s" : "a number",
                  Text.quote(weir.getString(option.key(), ""))));
    }
  }

  private static void require(boolean holds, ConfigOption<?> option, String rule) {
    if (!holds) {
      throw new InvalidInputException(option.key() + " must be " + rule);
    }
  }
}
