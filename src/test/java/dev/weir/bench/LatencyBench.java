package dev.weir.bench;

import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.topics.Connection;
import dev.weir.topics.EpochReader;
import dev.weir.topics.Snapshot;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Cursor;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** From an update to its whole epoch at a reader, beside a bare round trip through the broker. */
final class LatencyBench {
  private static final int WARM_UP = 4000;
  private static final int RUNS = 2000;
  private static final Duration IDLE = Duration.ofSeconds(20);

  void run(Subject subject) throws IOException {
    Bench.print("%s: from an update to its whole epoch", subject.name());
    List<Source> sources = subject.network().sources();
    SplittableRandom random = new SplittableRandom(1);
    Samples updates = new Samples();
    Samples trips = new Samples();
    try (RunningJob job = new RunningJob(subject.network());
        EpochReader reader = job.client.epochs();
        Echo echo = new Echo(job.connection)) {
      long[] offsets = job.client.offsets();
      for (int run = -WARM_UP; run < RUNS; run++) {
        Source source = sources.get(random.nextInt(sources.size()));
        long began = System.nanoTime();
        job.client.put(source.withDemand(source.demand() * random.nextDouble(0.5, 1.5)));
        offsets[0]++;
        Snapshot epoch;
        do {
          epoch = reader.next(Child.PATIENCE).orElseThrow();
        } while (!epoch.covers(offsets));
        (run < 0 ? new Samples() : updates).add(Samples.millisSince(began));
        (run < 0 ? new Samples() : trips).add(echo.roundTrip());
      }
      Bench.print(
          "  median %.2f ms, 99th percentile %.2f ms; a bare round trip %.2f and %.2f ms; ratio of medians %.1f",
          updates.median(),
          updates.percentile(99),
          trips.median(),
          trips.percentile(99),
          updates.median() / trips.median());
    }
    idle(subject);
  }

  private static void idle(Subject subject) throws IOException {
    try (RunningJob job = new RunningJob(subject.network())) {
      LockSupport.parkNanos(IDLE.toNanos());
      Duration before = job.cpuTime();
      LockSupport.parkNanos(IDLE.toNanos());
      double share = (double) job.cpuTime().minus(before).toMillis() / IDLE.toMillis();
      Bench.print("  idle, broker and job together use %.1f%% of a core", 100 * share);
    }
  }

  /** A producer and a consumer with the client's own settings, on a topic that no job reads. */
  private static final class Echo implements AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer;
    private final Cursor cursor;
    private final String topic;

    Echo(Connection job) throws IOException {
      Connection own = job.withTopicPrefix("echo");
      Topics.create(own, 1);
      topic = Topic.EPOCHS.in(own);
      producer = Clients.producer(own);
      cursor = new Cursor(own);
      cursor.consumer().assign(cursor.partitions(Topic.EPOCHS));
    }

    double roundTrip() {
      long began = System.nanoTime();
      producer.send(new ProducerRecord<>(topic, new byte[100]));
      boolean back;
      do {
        back = !cursor.consumer().poll(Child.PATIENCE).isEmpty();
      } while (!back);
      return Samples.millisSince(began);
    }

    @Override
    public void close() {
      producer.close();
      cursor.close();
    }
  }
}
