package dev.weir.flink.kafka;

import dev.weir.topics.Connection;
import dev.weir.topics.live.Delay;
import dev.weir.topics.registry.RegistryException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says in the log and in the status topic that a task waits for the registry. For one thread. */
final class RegistryWait implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RegistryWait.class);

  private final Connection connection;
  private volatile String problem = "";
  private @Nullable StatusWriter writer;

  RegistryWait(Connection connection) {
    this.connection = connection;
  }

  void because(RegistryException failure) {
    String now = String.valueOf(failure.getMessage());
    if (writer == null || !now.equals(problem)) {
      LOG.warn("Records wait, since {}", now);
    }
    problem = now;
    if (writer == null) {
      writer =
          StatusWriter.start(connection, Delay.KEY, last -> last ? null : Delay.encode(problem));
    }
  }

  /** Ends the wait, if there is one. Another may follow. */
  @Override
  public void close() {
    if (writer != null) {
      writer.close();
      writer = null;
    }
  }
}
