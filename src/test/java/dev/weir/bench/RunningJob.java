package dev.weir.bench;

import dev.weir.avro.Epoch;
import dev.weir.embedded.Ports;
import dev.weir.model.Network;
import dev.weir.testing.Child;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** {@code weir up} in a process of its own, with one heap for broker and job together. */
final class RunningJob implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(20);

  final Connection connection;
  final WeirClient client;

  private final Path folder = Files.createTempDirectory("weir-bench");
  private final Child up;
  private final Cursor epochs;
  private long allocations;

  /** Starts a job with no network. */
  RunningJob(String heap, String... options) throws IOException {
    int port = Ports.free();
    List<String> arguments =
        new ArrayList<>(
            List.of("up", "--kafka-port=" + port, "--web-port=0", "--data-dir=" + folder));
    Arrays.stream(options).forEach(option -> arguments.add("-D" + option));
    long began = System.nanoTime();
    up = new Child(Subject.weir(heap, arguments.toArray(String[]::new)), folder.resolve("out"));
    Runtime.getRuntime().addShutdownHook(new Thread(up::kill));
    up.awaitLine("ready");
    Bench.print("  ready in %,.1f s", Samples.millisSince(began) / 1e3);
    connection = Connection.to(Ports.LOOPBACK + ":" + port);
    client = new WeirClient(connection);
    epochs = new Cursor(connection);
    epochs.consumer().assign(epochs.partitions(Topic.EPOCHS));
  }

  /** Starts a job in 2 GB, and waits until it has allocated a network. */
  RunningJob(Network network, String... options) throws IOException {
    this("2g", options);
    client.publish(network);
    awaitEpoch(client.offsets()[0]);
  }

  /** Returns the epochs that have ended since the last call. */
  List<Epoch> poll(Duration timeout) {
    List<Epoch> ended = new ArrayList<>();
    epochs.consumer().poll(timeout).forEach(record -> ended.add(Encoding.epoch(record.value())));
    allocations += ended.stream().mapToLong(Epoch::getAllocationsWritten).sum();
    return ended;
  }

  /**
   * Waits for the end of an epoch that covers the offset. Its allocations may still be on their
   * way.
   */
  Epoch awaitEpoch(long offset) throws IOException {
    Epoch last = null;
    for (long began = System.nanoTime();
        last == null || last.getOffsets().isEmpty() || last.getOffsets().get(0) < offset; ) {
      if (Samples.millisSince(began) > PATIENCE.toMillis() || !up.isAlive()) {
        throw new IOException("the job has stopped: " + up.output());
      }
      for (Epoch epoch : poll(Duration.ofSeconds(1))) {
        last = epoch;
      }
    }
    return last;
  }

  /** Returns how many allocations the epochs so far have written. */
  long allocations() {
    return allocations;
  }

  Duration cpuTime() {
    return up.cpuTime();
  }

  long peakBytes() {
    return Run.peakBytes(up.pid());
  }

  @Override
  public void close() throws IOException {
    client.close();
    epochs.close();
    up.kill();
    FileUtils.deleteDirectory(folder.toFile());
  }
}
