package dev.weir.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.flink.local.LocalCluster;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Source;
import dev.weir.testing.Audit;
import dev.weir.testing.BrokerProcess;
import dev.weir.testing.Child;
import dev.weir.testing.Churn;
import dev.weir.testing.Records;
import dev.weir.testing.Recovery;
import dev.weir.testing.StandaloneCluster;
import dev.weir.topics.Batch;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Fifty random faults in a row, under updates and batches. Outside CI: {@code mvn verify -Psoak}.
 */
class Soak {
  private static final int FAULTS =
      Integer.getInteger("weir.faults", Integer.getInteger("weir.kills", 50));
  private static final String DELIVERY = System.getProperty("weir.delivery", "at-least-once");

  /** A prime, so that a mix of two batches is no multiple of it. */
  private static final int BATCH = 211;

  private static final Link BATCH_LINK = new Link("batches", 1e12);

  private enum Fault {
    KILLED_TASK_MANAGER,
    PAUSED_TASK_MANAGER,
    KILLED_JOB_MANAGER,
    KILLED_BROKER
  }

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final SplittableRandom random = new SplittableRandom(Long.getLong("weir.seed", 1));
  private volatile boolean over;

  @Test
  void endsWithTheRightAllocations() throws IOException {
    try (BrokerProcess broker = new BrokerProcess(folder.resolve("kafka"));
        StandaloneCluster cluster =
            StandaloneCluster.withFailover(folder.resolve("flink"), "Default")) {
      Connection connection = broker.connection();
      cluster.run(
          connection,
          "execution.checkpointing.interval=2s",
          "parallelism.default=3",
          "weir.partitions=2",
          "weir.delivery=" + DELIVERY);
      try (Audit audit = new Audit(connection)) {
        FutureTask<Integer> batches = new FutureTask<>(() -> writeBatches(connection));
        try (Churn churn = new Churn(connection)) {
          new Thread(batches, "batches").start();
          injectFaults(broker, cluster, audit);
        } finally {
          over = true;
        }
        int committed = LocalCluster.waitFor(batches, "the batches stopped");
        if (DELIVERY.equals("exactly-once")) {
          audit.assertSettled();
        } else {
          audit.assertRepaired();
        }
        assertNoBatchWasTorn(connection);
        System.out.println(audit.epochs() + " epochs and " + committed + " batches checked");
      }
    }
  }

  /** Each kind comes once in every four faults, in a random order. */
  private void injectFaults(BrokerProcess broker, StandaloneCluster cluster, Audit audit)
      throws IOException {
    List<Fault> left = new ArrayList<>();
    for (int number = 1; number <= FAULTS; number++) {
      if (left.isEmpty()) {
        left.addAll(List.of(Fault.values()));
      }
      Fault fault = left.remove(random.nextInt(left.size()));
      audit.alive();
      LockSupport.parkNanos(Duration.ofMillis(random.nextInt(3000)).toNanos());
      long began = System.nanoTime();
      switch (fault) {
        case KILLED_TASK_MANAGER -> {
          cluster.killTaskManager(random.nextInt(2));
          cluster.addTaskManager();
        }
        case PAUSED_TASK_MANAGER -> pause(cluster, audit);
        case KILLED_JOB_MANAGER -> cluster.replaceJobManager();
        case KILLED_BROKER -> broker.crash();
      }
      audit.alive();
      Recovery.report("fault " + number + ", " + Labels.of(fault), began);
    }
  }

  /** It wakes only once the job has gone on without it, and is killed after its last words. */
  private void pause(StandaloneCluster cluster, Audit audit) throws IOException {
    int victim = random.nextInt(2);
    Child paused = cluster.taskManager(victim);
    paused.signal("STOP");
    cluster.addTaskManager();
    audit.alive();
    paused.signal("CONT");
    LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
    cluster.killTaskManager(victim);
  }

  /** Gives all sources of a link the same rate, which rises by 1 with each batch. */
  private int writeBatches(Connection connection) throws IOException {
    int committed = 0;
    try (WeirClient weir = new WeirClient(connection)) {
      while (!over) {
        Batch batch = weir.batch().put(BATCH_LINK);
        for (int i = 0; i < BATCH; i++) {
          batch.put(Source.of("batch " + i, BATCH_LINK.id()).withMaxRate(committed + 1.0));
        }
        try {
          assertThat(batch.commit()).isTrue();
          committed++;
        } catch (IOException e) {
          System.out.println(
              "a batch failed, as it may while the broker is down: " + e.getMessage());
        }
        LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
      }
    }
    return committed;
  }

  private static void assertNoBatchWasTorn(Connection connection) {
    assertThat(
            Records.all(connection, Topic.LINKS).stream()
                .map(record -> Stamped.of(record, Encoding::link).value())
                .filter(link -> link != null && link.id().equals(BATCH_LINK.id()))
                .map(link -> link.load() / BATCH))
        .hasSizeGreaterThan(FAULTS)
        .allSatisfy(rate -> assertThat(rate).isCloseTo(Math.rint(rate), within(1e-4)));
  }
}
