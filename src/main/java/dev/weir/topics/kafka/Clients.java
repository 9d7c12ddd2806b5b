package dev.weir.topics.kafka;

import dev.weir.model.InvalidInputException;
import dev.weir.model.text.InputText;
import dev.weir.topics.Connection;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes Kafka clients. A connection's own properties override the tuning here. */
public final class Clients {
  /** The consumer property without which an aborted batch would be read. */
  public static final Map<String, String> COMMITTED =
      Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");

  /** The consumer property that also shows the records of open and aborted transactions. */
  public static final Map<String, String> UNCOMMITTED =
      Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");

  private Clients() {}

  /** Reads a file of Kafka client properties or job options. */
  public static Map<String, String> readProperties(Path file) throws IOException {
    Properties read = new Properties();
    try (InputStream bytes = InputText.open(file)) {
      InputText text = new InputText(bytes, InputText.nameOf(file));
      String all = text.all();
      // A password that was decoded by a guess would fail far from here.
      if (text.guessedEncoding()) {
        throw new InvalidInputException(file + ": not UTF-8 text");
      }
      read.load(new StringReader(all));
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(file + ": not readable as properties: " + e.getMessage());
    }
    Map<String, String> properties = new HashMap<>();
    read.forEach((key, value) -> properties.put(key.toString(), value.toString().strip()));
    return properties;
  }

  /** Returns the brokers that some client properties name, or else those of {@code weir up}. */
  public static String bootstrapIn(Map<String, String> properties) {
    return properties.getOrDefault(
        ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, Connection.DEFAULT.bootstrap());
  }

  /**
   * Returns the properties of a producer that sends at once, in large batches when it is busy. One
   * file of properties serves all clients, so each producer chooses its own transactional id.
   */
  public static Properties producing(Connection connection) {
    Properties properties =
        with(
            connection,
            Map.of(
                // With more, a new partition may refuse the first and take the second, and then the
                // first is lost (KAFKA-15591).
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                "1",
                ProducerConfig.LINGER_MS_CONFIG,
                "0",
                ProducerConfig.BATCH_SIZE_CONFIG,
                Integer.toString(128 << 10)));
    properties.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
    properties.remove(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG);
    properties.remove(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG);
    return properties;
  }

  /** Returns the properties of a consumer that has no group. */
  public static Properties consuming(Connection connection) {
    return with(
        connection,
        Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false",
            ConsumerConfig.RECEIVE_BUFFER_CONFIG, "-1",
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "5000"));
  }

  static Properties with(Connection connection, Map<String, String> tuning) {
    Properties properties = new Properties();
    properties.putAll(tuning);
    properties.setProperty("enable.metrics.push", "false");
    properties.putAll(connection.properties());
    properties.keySet().removeIf(key -> RegistrySettings.owns(key.toString()));
    properties.setProperty("bootstrap.servers", connection.bootstrap());
    return properties;
  }

  /** Returns a producer that uses no transactions. */
  public static KafkaProducer<byte[], byte[]> producer(Connection connection) {
    return producer(producing(connection));
  }

  /** Returns a producer with these properties. */
  public static KafkaProducer<byte[], byte[]> producer(Properties properties) {
    ByteArraySerializer bytes = new ByteArraySerializer();
    return new KafkaProducer<>(properties, bytes, bytes);
  }

  public static Admin admin(Connection connection) {
    return Admin.create(with(connection, Map.of()));
  }

  /** Returns a consumer with these properties. */
  public static KafkaConsumer<byte[], byte[]> consumer(Properties properties) {
    ByteArrayDeserializer bytes = new ByteArrayDeserializer();
    return new KafkaConsumer<>(properties, bytes, bytes);
  }

  /** Returns the first cause of a failure, which clients wrap in others. */
  public static Throwable rootCause(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root;
  }

  /** Says in one line why Kafka failed. It keeps no cause, since one may quote a password. */
  public static IOException failure(Connection connection, Exception failure) {
    Throwable root = rootCause(failure);
    boolean login =
        Arrays.stream(root.getStackTrace())
            .anyMatch(at -> at.getClassName().endsWith(".JaasConfig"));
    if (login) {
      throw new InvalidInputException("client properties: sasl.jaas.config is malformed");
    }
    if (root instanceof ConfigException) {
      throw new InvalidInputException("client properties: " + root.getMessage());
    }
    String cause = Objects.requireNonNullElse(root.getMessage(), root.toString());
    if (root instanceof org.apache.kafka.common.errors.TimeoutException) {
      // Records expire only after the broker has answered, so the login is not at fault.
      cause =
          cause.startsWith("Expiring")
              ? "it did not take the records in time: " + cause
              : "no answer in time; check that it runs, and whether it needs SASL or TLS";
    }
    return new IOException("Kafka at " + connection.bootstrap() + ": " + cause);
  }
}
