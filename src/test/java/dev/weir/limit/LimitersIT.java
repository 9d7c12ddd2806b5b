package dev.weir.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.model.Link;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Java limiters on a real broker and job. Rates are in B/s, so that they need no conversion. */
class LimitersIT {
  @RegisterExtension
  static final MiniClusterExtension CLUSTER = TestJob.cluster(new Configuration());

  /** Longer than a busy machine keeps a thread waiting. */
  private static final Duration HOLD = Duration.ofMillis(1500);

  private static final double CAPACITY = 1e6;

  private Connection connection;
  private WeirClient weir;
  private TestJob job;

  @BeforeEach
  void start() throws Exception {
    connection = SharedBroker.fresh();
    weir = new WeirClient(connection);
    job = new TestJob(connection, "parallelism.default=2", "weir.partitions=2");
    weir.put(Settings.DEFAULT.withUnit("B/s"));
    weir.put(new Link("wan", CAPACITY));
  }

  @AfterEach
  void close() throws IOException {
    weir.close();
    job.close();
  }

  private static ConditionFactory soon() {
    return await().atMost(Child.PATIENCE).pollInterval(Duration.ofMillis(20));
  }

  /**
   * A rate counts with the lower of two readings, so a fall and a rise between them do not add up.
   */
  private static double sum(List<Limiter> limiters) {
    double[] first = limiters.stream().mapToDouble(Limiter::rate).toArray();
    return IntStream.range(0, first.length)
        .mapToDouble(i -> Math.min(first[i], limiters.get(i).rate()))
        .sum();
  }

  @Test
  void theRatesInForceNeverExceedTheLinkWhileDemandsChurn() throws Exception {
    try (Limiters one = new Limiters(connection, HOLD);
        Limiters two = new Limiters(connection, HOLD);
        Limiters three = new Limiters(connection, HOLD)) {
      List<Limiter> limiters = new ArrayList<>();
      for (int i = 0; i < 150; i++) {
        weir.put(Source.of("s" + i, "wan").withDemand(CAPACITY / 50));
        limiters.add(List.of(one, two, three).get(i % 3).follow("s" + i, 0));
      }
      soon().until(() -> sum(limiters) > 0.999 * CAPACITY);
      assertThat(churn(limiters)).isBetween(0.5 * CAPACITY, CAPACITY * (1 + 1e-8));

      weir.put(new Link("wan", 0.4 * CAPACITY));
      Snapshot cut = weir.snapshot(Child.PATIENCE);
      soon()
          .until(
              () ->
                  IntStream.range(0, 150)
                      .allMatch(i -> limiters.get(i).rate() <= cut.sources().get("s" + i).rate()));
      assertThat(churn(limiters)).isLessThanOrEqualTo(0.4 * CAPACITY * (1 + 1e-8));
      soon().until(() -> sum(limiters) > 0.999 * 0.4 * CAPACITY);
      assertThat(limiters).noneMatch(Limiter::isStale);

      double[] before = limiters.stream().mapToDouble(Limiter::rate).toArray();
      job.close();
      soon().until(() -> limiters.stream().allMatch(Limiter::isStale));
      assertThat(limiters.stream().mapToDouble(Limiter::rate).toArray())
          .containsExactly(before, within(CAPACITY / 1000));
    }
  }

  /**
   * Changes demands for longer than the hold, and returns the highest sum of the rates in force.
   */
  private double churn(List<Limiter> limiters) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double highest = 0;
    for (long began = System.nanoTime(); System.nanoTime() - began < 2 * HOLD.toNanos(); ) {
      weir.put(
          Source.of("s" + random.nextInt(limiters.size()), "wan")
              .withDemand(CAPACITY * random.nextDouble(0.05)));
      for (int look = 0; look < 10; look++) {
        highest = Math.max(highest, sum(limiters));
        LockSupport.parkNanos(1_000_000);
      }
    }
    return highest;
  }

  @Test
  void aThousandSteadyLimitersRenewTheirLeasesAndCauseNextToNoAllocations() throws IOException {
    weir.put(new Link("wan", 100 * CAPACITY));
    try (Limiters all = new Limiters(connection)) {
      // Each sends 20 kB/s, and gets 100.
      List<Limiter> limiters =
          IntStream.range(0, 1000)
              .mapToObj(i -> all.report(Source.of("s" + i, "wan").withTtl(12)))
              .toList();
      Runnable send = () -> limiters.forEach(limiter -> limiter.tryAcquire(400));
      ScheduledExecutorService traffic = Executors.newSingleThreadScheduledExecutor();
      traffic.scheduleAtFixedRate(send, 0, 20, TimeUnit.MILLISECONDS);
      try {
        soon().until(() -> weir.snapshot(Child.PATIENCE).sources().size() == 1000);
        long written = Records.all(connection, Topic.ALLOCATIONS).size();
        long reports = Arrays.stream(weir.offsets()).sum();
        soon().until(() -> Arrays.stream(weir.offsets()).sum() >= reports + 2000);

        Snapshot later = weir.snapshot(Child.PATIENCE);
        assertThat(later.sources()).hasSize(1000);
        assertThat(later.epoch().getTotalDemand()).isBetween(1000 * 10e3, 1000 * 60e3);
        assertThat(Records.all(connection, Topic.ALLOCATIONS).size() - written).isLessThan(10);
      } finally {
        traffic.shutdownNow();
      }
    }
    assertThat(weir.snapshot(Child.PATIENCE).sources()).isEmpty();
  }

  @Test
  void aSenderThatIsHeldBackWinsItsShareAndASplitIsOffered() throws Exception {
    weir.put(Source.of("bulk", "wan").withDemand(CAPACITY).withPriority(1));
    weir.put(new Link("left", 300));
    weir.put(new Link("right", 100));
    weir.put(Source.over("split", List.of(List.of("left"), List.of("right"))));
    try (Limiters all = new Limiters(connection)) {
      Limiter urgent = all.report(Source.of("urgent", "wan").withMaxRate(0.6 * CAPACITY));
      Limiter bulk = all.follow("bulk");
      soon().until(() -> urgent.rate() < CAPACITY / 1000 && bulk.rate() > 0.99 * CAPACITY);
      FutureTask<Void> sending =
          new FutureTask<>(
              () -> {
                urgent.acquire(Long.MAX_VALUE);
                return null;
              });
      new Thread(sending).start();
      soon()
          .untilAsserted(
              () ->
                  assertThat(new double[] {urgent.rate(), bulk.rate()})
                      .containsExactly(new double[] {0.6 * CAPACITY, 0.4 * CAPACITY}, within(1.0)));
      urgent.close();
      soon().until(() -> sending.isDone() && bulk.rate() > CAPACITY - 1);

      Limiter split = all.follow("split", 0);
      soon().until(() -> split.rate() > 0);
      assertThat(split.rate()).isCloseTo(400, within(1e-3));
      assertThat(split.split().stream().mapToDouble(part -> part).toArray())
          .containsExactly(new double[] {0.75, 0.25}, within(1e-6));
      assertThatThrownBy(() -> all.follow("split")).hasMessageContaining("has a limiter already");
    }
  }

  @Test
  void theExampleInTheDocsRunsOnTheClientJarAndItsOwnLibraries(@TempDir Path folder)
      throws IOException {
    String example =
        Files.readString(Path.of("docs/how-to/enforce.md"))
            .replaceFirst("(?s).*?```java\n(.*?)```.*", "$1")
            .replace(
                "Connection.to(\"127.0.0.1:9092\")",
                "Connection.to(\"%s\").withTopicPrefix(\"%s\")"
                    .formatted(connection.bootstrap(), connection.topicPrefix()));
    assertThat(example.lines()).hasSizeLessThanOrEqualTo(5);
    // At the fallback rate the copy would take longer than a test waits.
    weir.put(new Link("wan", 100 * CAPACITY));
    Path program =
        Files.writeString(
            folder.resolve("Example.java"),
            """
            import dev.weir.limit.*; import dev.weir.model.*; import dev.weir.topics.*; import java.io.*;
            class Example {
              public static void main(String[] arguments) throws Exception {
                var in = new ByteArrayInputStream(new byte[30_000_000]);
                var out = new ByteArrayOutputStream();
                %s
                System.out.println("copied " + out.size());
              }
            }
            """
                .formatted(example));
    List<String> jars = new ArrayList<>(List.of("target/weir-client.jar"));
    Pattern.compile("<dependency>[^/]*/groupId>\\s*<artifactId>(.*?)<")
        .matcher(Files.readString(Path.of("src/assembly/weir-client.pom")))
        .results()
        .forEach(library -> jars.add("target/lib/" + library.group(1) + ".jar"));
    assertThat(jars)
        .allMatch(jar -> Files.exists(Path.of(jar)))
        .noneMatch(jar -> jar.matches(".*(flink|kafka(?!-clients)).*"));

    List<String> command = Child.java(String.join(File.pathSeparator, jars));
    command.add(program.toString());
    try (Child run = new Child(new ProcessBuilder(command), folder.resolve("out"))) {
      assertThat(run.exit()).as(run.output()).isZero();
      assertThat(run.output()).contains("copied 30000000");
    }
  }
}
