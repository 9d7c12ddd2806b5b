package dev.weir.cli.flags;

import dev.weir.topics.Connection;
import dev.weir.topics.kafka.Clients;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that talk to Kafka. */
public final class KafkaFlags {
  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      description = "The Kafka brokers (default 127.0.0.1:9092).")
  private @Nullable String bootstrap;

  @Option(
      names = "--topic-prefix",
      paramLabel = "P",
      description = "What the topics' names start with (default weir).")
  private String topicPrefix = Connection.DEFAULT.topicPrefix();

  @Option(
      names = "--client-properties",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for SASL and TLS.")
  private @Nullable Path propertiesFile;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "The schema registry, if the topology has records in its framing.")
  private @Nullable String registry;

  public Connection connection() throws IOException {
    Map<String, String> properties =
        propertiesFile == null ? Map.of() : Clients.readProperties(propertiesFile);
    String brokers = bootstrap != null ? bootstrap : Clients.bootstrapIn(properties);
    Connection connection = new Connection(brokers, topicPrefix, properties);
    return registry == null ? connection : connection.withSchemaRegistry(registry);
  }
}
