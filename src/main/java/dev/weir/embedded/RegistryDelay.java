package dev.weir.embedded;

import dev.weir.topics.Connection;
import dev.weir.topics.live.Feed;
import dev.weir.topics.live.ForeignRecords;
import dev.weir.topics.live.JobLog;
import dev.weir.topics.registry.RegistrySettings;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out whether a job that is starting waits for its schema registry. */
final class RegistryDelay implements AutoCloseable {
  private final @Nullable Feed feed;
  private final @Nullable JobLog log;

  RegistryDelay(Connection connection) throws IOException {
    if (connection.properties().containsKey(RegistrySettings.URL)) {
      feed = Feed.connect(connection);
      log = new JobLog(connection, feed, new ForeignRecords(warning -> {}));
      feed.open();
    } else {
      feed = null;
      log = null;
    }
  }

  Optional<String> problem() {
    if (log == null) {
      return Optional.empty();
    }
    log.poll(Duration.ofMillis(50));
    return log.delay();
  }

  @Override
  public void close() {
    if (feed != null) {
      feed.close();
    }
  }
}
