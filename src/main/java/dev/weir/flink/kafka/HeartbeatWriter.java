package dev.weir.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.avro.Epoch;
import dev.weir.flink.message.EpochListener;
import dev.weir.topics.Connection;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.live.Heartbeat;
import dev.weir.topics.registry.RegistrySettings;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Writes the heartbeat for as long as the task that leads the epochs runs. */
final class HeartbeatWriter implements EpochListener {
  private final AtomicReference<@Nullable Epoch> epoch = new AtomicReference<>();
  private final StatusWriter writer;

  HeartbeatWriter(Connection connection, String job) {
    long startedAt = System.currentTimeMillis();
    boolean registry = connection.properties().containsKey(RegistrySettings.URL);
    writer =
        StatusWriter.start(
            connection,
            Heartbeat.KEY,
            stopped -> {
              Epoch last = epoch.get();
              String json = last == null ? null : new String(Encoding.JSON.write(last), UTF_8);
              long now = System.currentTimeMillis();
              return new Heartbeat(job, startedAt, now, stopped, json, registry).encode();
            });
  }

  @Override
  public void ended(Epoch latest) {
    epoch.set(latest);
  }

  @Override
  public void close() {
    writer.close();
  }
}
