package dev.weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.flink.local.LocalCluster;
import dev.weir.model.Allocation;
import dev.weir.model.Node;
import dev.weir.topics.Connection;
import dev.weir.topics.EpochReader;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Follows a job for as long as a test runs, and checks every whole epoch against the topology at
 * the offsets that the epoch names. With several routes or max-min a proof of the optimum takes
 * longer than an epoch, so only some epochs get one, and the last.
 */
public final class Audit implements AutoCloseable {
  /** Proofs take at most one part in this many of the time. */
  private static final int PROOF_SHARE = 10;

  private final Connection connection;
  private final WeirClient client;
  private final FutureTask<Void> following;
  private final AtomicLong epochs = new AtomicLong();
  private volatile @Nullable Snapshot last;
  private volatile Runnable lastProof = () -> {};
  private volatile boolean closed;

  /** Starts to follow. The topics must exist. */
  public Audit(Connection connection) throws IOException {
    this.connection = connection;
    client = new WeirClient(connection);
    EpochReader reader = client.epochs();
    Replayed topology = new Replayed(connection);
    following = new FutureTask<>(() -> follow(reader, topology));
    new Thread(following, "audit").start();
  }

  private Void follow(EpochReader reader, Replayed topology) throws IOException {
    try (reader;
        topology) {
      long nextProof = System.nanoTime();
      while (!closed) {
        Optional<Snapshot> next = reader.next(Duration.ofMillis(100));
        if (next.isPresent()) {
          Snapshot epoch = next.get();
          topology.advanceTo(epoch.epoch().getOffsets());
          lastProof = topology.check(epoch.toResult());
          long began = System.nanoTime();
          if (began >= nextProof) {
            lastProof.run();
            nextProof = began + PROOF_SHARE * (System.nanoTime() - began);
          }
          assertThat(epoch.epoch().getSources()).isEqualTo(epoch.sources().size());
          last =
              new Snapshot(
                  epoch.epoch(),
                  Map.copyOf(epoch.sources()),
                  Map.copyOf(epoch.links()),
                  List.of(),
                  List.of());
          epochs.incrementAndGet();
        }
      }
    }
    return null;
  }

  public WeirClient client() {
    return client;
  }

  /** Returns how many epochs have passed the check. */
  public long epochs() {
    return epochs.get();
  }

  /** Waits for an epoch that covers all updates so far to pass the check, and returns it. */
  public Snapshot covered() throws IOException {
    long[] offsets = client.offsets();
    await()
        .atMost(Child.PATIENCE)
        .pollInterval(Duration.ofMillis(10))
        .until(() -> following.isDone() || (last != null && last.covers(offsets)));
    if (following.isDone()) {
      LocalCluster.waitFor(following, "an epoch failed the check");
    }
    return requireNonNull(last);
  }

  /** Writes an update that changes no rate, and waits for the job to cover it. */
  public Snapshot alive() throws IOException {
    client.put(new Node("ping", 0, 0));
    return covered();
  }

  /**
   * Asserts, with Avro's generated classes and no help from the client, that the compacted
   * allocations are those of the final optimum and that epoch numbers have only risen.
   */
  public void assertSettled() throws IOException {
    assertCompacted(alive(), true);
    assertThat(Records.epochs(connection).stream().map(epoch -> epoch.getEpoch()).toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  /**
   * Asserts that the job, with no update to prompt it, puts the final optimum back over whatever a
   * TaskManager that was given up wrote late, and that a new reader finds it.
   */
  public void assertRepaired() throws IOException {
    await().atMost(Child.PATIENCE).untilAsserted(() -> assertCompacted(covered(), false));
    assertThat(client.snapshot(Child.PATIENCE).sources()).isEqualTo(covered().sources());
  }

  private void assertCompacted(Snapshot end, boolean inOrder) throws IOException {
    assertThat(end.epoch().getStatus()).isEqualTo("optimal");
    lastProof.run();
    var decoder = dev.weir.avro.Allocation.createDecoder(null);
    decoder.addSchema(new Schema.Parser().parse(new File("schemas/Allocation.avsc")));
    Map<String, Double> rates = new HashMap<>();
    Map<String, Long> written = new HashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : Records.all(connection, Topic.ALLOCATIONS)) {
      String id = new String(record.key(), UTF_8);
      long epoch;
      if (record.value() == null) {
        epoch = Long.parseLong(Records.header(record, "epoch"));
        rates.remove(id);
      } else {
        var allocation = decoder.decode(record.value());
        epoch = allocation.getEpoch();
        rates.put(id, allocation.getRate());
      }
      if (inOrder) {
        assertThat(epoch).as("epoch of %s", id).isGreaterThan(written.getOrDefault(id, 0L));
      }
      written.put(id, epoch);
    }
    assertThat(rates)
        .isEqualTo(
            end.sources().values().stream()
                .collect(Collectors.toMap(Allocation::id, Allocation::rate)));
  }

  @Override
  public void close() throws IOException {
    closed = true;
    client.close();
    LocalCluster.waitFor(following, "an epoch failed the check");
  }
}
