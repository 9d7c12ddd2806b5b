package dev.weir.flink.kafka;

import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Schemas;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.registry.FramedValues;
import dev.weir.topics.registry.RegistryClient;
import dev.weir.topics.registry.RegistryException;
import dev.weir.topics.registry.RegistrySettings;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Registers the outputs' schemas. No id is kept in state, so a job may move to a new registry. */
public final class SchemaIds {
  private static final Map<Topic, String> NAMES =
      Map.of(
          Topic.ALLOCATIONS,
          "Allocation",
          Topic.LINKS,
          "LinkStatus",
          Topic.EPOCHS,
          "Epoch",
          Topic.GROUPS,
          "GroupStatus");

  private SchemaIds() {}

  /** Asks once for what the job will need, so that a wrong setting shows when it is submitted. */
  public static void prepare(Connection connection, Encoding encoding) throws RegistryException {
    Optional<RegistrySettings> settings = RegistrySettings.in(connection.properties());
    if (encoding == Encoding.REGISTRY) {
      register(connection, EarlierOutputs.TOPICS);
    } else if (settings.isPresent()) {
      new RegistryClient(settings.get()).check();
    }
  }

  /**
   * Waits for the ids of those topics that have a schema. A sink does that before its task runs,
   * while no epoch is under way and no checkpoint can time out.
   */
  static Map<Topic, Integer> await(Connection connection, Collection<Topic> topics)
      throws InterruptedException {
    try (RegistryWait wait = new RegistryWait(connection)) {
      while (true) {
        try {
          return register(connection, topics);
        } catch (RegistryException e) {
          wait.because(e);
          Thread.sleep(FramedValues.PAUSE.toMillis());
        }
      }
    }
  }

  private static Map<Topic, Integer> register(Connection connection, Collection<Topic> topics)
      throws RegistryException {
    RegistryClient registry =
        new RegistryClient(RegistrySettings.in(connection.properties()).orElseThrow());
    Map<Topic, Integer> ids = new EnumMap<>(Topic.class);
    for (Topic topic : topics) {
      String name = NAMES.get(topic);
      if (name != null) {
        ids.put(
            topic, registry.register(topic.in(connection) + "-value", Schemas.forRegistry(name)));
      }
    }
    return ids;
  }
}
