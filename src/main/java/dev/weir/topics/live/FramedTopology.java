package dev.weir.topics.live;

import dev.weir.topics.Connection;
import dev.weir.topics.codec.Key;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.registry.FramedValues;
import dev.weir.topics.registry.RegistryException;
import dev.weir.topics.registry.RegistrySettings;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Resolves, for a follower, the topology records that are in a schema registry's framing. */
final class FramedTopology {
  private final Connection connection;
  private final JobLog log;
  private final Consumer<String> warnings;
  private final @Nullable FramedValues values;
  private @Nullable String obstacle;
  private boolean warned;

  FramedTopology(Connection connection, JobLog log, Consumer<String> warnings) {
    this.connection = connection;
    this.log = log;
    this.warnings = warnings;
    values = RegistrySettings.in(connection.properties()).map(FramedValues::new).orElse(null);
  }

  /** Returns a value as the job read it, or null if that cannot be known now. */
  byte @Nullable [] resolve(Key key, byte[] framed) {
    Heartbeat job = log.pulse().last();
    if (job != null && !job.registry()) {
      return framed;
    }
    if (values == null) {
      String problem =
          Topic.TOPOLOGY.in(connection)
              + " has records in a schema registry's framing; give --schema-registry URL";
      if (job != null) {
        obstacle = problem;
        return null;
      }
      // With no heartbeat to say otherwise, the job may have rejected them.
      if (!warned) {
        warnings.accept(problem + " if the job takes them");
      }
      warned = true;
      return framed;
    }
    try {
      return values.json(key.type(), framed);
    } catch (RegistryException e) {
      obstacle = e.getMessage();
      return null;
    }
  }

  /** Returns why the last record could not be resolved, or null. */
  @Nullable String obstacle() {
    return obstacle;
  }

  void fetchedMore() {
    obstacle = null;
    if (values != null) {
      values.forgetUnknownIds();
    }
  }
}
