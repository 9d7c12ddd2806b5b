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
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.common.TopicPartition;

/** {@code weir up} in a process of its own, with one heap of 2 GB for broker and job together. */
final class RunningJob implements AutoCloseable {
  final Connection connection;
  final WeirClient client;

  private final Path folder = Files.createTempDirectory("weir-bench");
  private final Child up;
  private final Cursor epochs;
  private final Cursor allocations;
  private final TopicPartition allocationsPartition;
  private long allocationsEnd;

  RunningJob(Network network, String... options) throws IOException {
    int port = Ports.free();
    List<String> arguments =
        new ArrayList<>(
            List.of("up", "--kafka-port=" + port, "--web-port=0", "--data-dir=" + folder));
    Arrays.stream(options).forEach(option -> arguments.add("-D" + option));
    up = new Child(Subject.weir("2g", arguments.toArray(String[]::new)), folder.resolve("out"));
    Runtime.getRuntime().addShutdownHook(new Thread(up::kill));
    up.awaitLine("ready");
    connection = Connection.to(Ports.LOOPBACK + ":" + port);
    client = new WeirClient(connection);
    epochs = new Cursor(connection);
    epochs.consumer().assign(epochs.partitions(Topic.EPOCHS));
    allocations = new Cursor(connection);
    allocationsPartition = allocations.partitions(Topic.ALLOCATIONS).get(0);
    long began = System.nanoTime();
    client.publish(network);
    awaitPublished(client.offsets()[0]);
    Bench.print("  published and allocated in %,.1f s", Samples.millisSince(began) / 1e3);
  }

  /** Returns the epochs that have ended since the last call. */
  List<Epoch> poll(Duration timeout) {
    List<Epoch> ended = new ArrayList<>();
    epochs.consumer().poll(timeout).forEach(record -> ended.add(Encoding.epoch(record.value())));
    allocationsEnd += ended.stream().mapToLong(Epoch::getAllocationsWritten).sum();
    return ended;
  }

  /** Waits until Kafka holds the last allocation of an epoch that covers the offset. */
  Epoch awaitPublished(long offset) throws IOException {
    Epoch last = null;
    for (long began = System.nanoTime();
        last == null || last.getOffsets().isEmpty() || last.getOffsets().get(0) < offset; ) {
      if (Samples.millisSince(began) > Child.PATIENCE.toMillis()) {
        throw new IOException("the job has stopped; its log is in " + folder);
      }
      for (Epoch epoch : poll(Duration.ofSeconds(1))) {
        last = epoch;
      }
    }
    Set<TopicPartition> one = Set.of(allocationsPartition);
    while (allocations.consumer().endOffsets(one).get(allocationsPartition) < allocationsEnd) {
      LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
    }
    return last;
  }

  Duration cpuTime() {
    return up.cpuTime();
  }

  @Override
  public void close() throws IOException {
    client.close();
    epochs.close();
    allocations.close();
    up.kill();
    FileUtils.deleteDirectory(folder.toFile());
  }
}
