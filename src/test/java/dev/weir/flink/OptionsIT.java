package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.weir.allocation.Backbones;
import dev.weir.allocation.Examples;
import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.Optimality;
import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.testing.Audit;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.TestJob;
import dev.weir.testing.Weir;
import dev.weir.topics.Connection;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import dev.weir.topics.codec.BadRecords;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The job under its options, and what it does with bad records. */
class OptionsIT {
  private static final InMemoryReporter METRICS = InMemoryReporter.create();

  @RegisterExtension
  static final MiniClusterExtension FLINK =
      TestJob.cluster(METRICS.addToConfiguration(new Configuration()));

  private final Connection connection;
  private final WeirClient weir;

  OptionsIT() throws IOException {
    connection = SharedBroker.fresh();
    weir = new WeirClient(connection);
  }

  @AfterEach
  void close() throws IOException {
    weir.close();
  }

  @ParameterizedTest
  @CsvSource({"1, 100, 7.9789", "3, 100, 7.9789", "1, 10000, 7.9992", "3, 10000, 7.9992"})
  void incrementalGivesTheKnownIteratesThroughKafka(int tasks, int rounds, double big)
      throws Exception {
    weir.publish(Examples.paper());
    try (TestJob job =
        new TestJob(
            connection,
            "parallelism.default=" + tasks,
            "weir.method=incremental",
            "weir.rounds=" + rounds,
            "weir.time-limit=1h",
            "weir.step-scales=1,1",
            "weir.start=zero")) {
      Result result = weir.snapshot(Child.PATIENCE).toResult();

      assertThat(Examples.rates(result))
          .containsExactly(new double[] {big, 10 - big}, within(5e-5));
      assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
      assertThat(gauge(job, "rounds")).isEqualTo(rounds);
      assertThat(gauge(job, "optimal")).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"weir.rounds=2", "weir.time-limit=1ns"})
  void aSolveAtItsLimitPublishesSafeRatesAndTheJobCarriesOn(String limit) throws Exception {
    Network network = Backbones.backbone(30, 500, 1);
    weir.publish(network);
    try (TestJob job = new TestJob(connection, limit);
        Audit audit = new Audit(connection)) {
      audit.covered();
      assertThat(Records.epochs(connection).get(0).getStatus()).isEqualTo("round-limit");

      weir.put(network.links().get(0).withCapacity(1e-3));
      weir.flush();

      assertThat(audit.covered().links().get(network.links().get(0).id()).load())
          .isLessThanOrEqualTo(1.000_000_01e-3);
    }
  }

  @Test
  void aDeadbandKeepsRatesJustBelowTheOptimumAndSavesWrites() throws Exception {
    Network network = Backbones.backbone(20, 1000, 1);
    List<Source> sources = new ArrayList<>(network.sources());
    weir.publish(network);
    SplittableRandom random = new SplittableRandom(1);
    try (TestJob job = new TestJob(connection, "weir.deadband=0.01", "weir.encoding=json")) {
      long written = 0;
      for (int change = 0; change < 15; change++) {
        int at = random.nextInt(sources.size());
        sources.set(
            at, sources.get(at).withDemand(sources.get(at).demand() * random.nextDouble(0.8, 1.2)));
        weir.put(sources.get(at));
        Snapshot epoch = weir.snapshot(Child.PATIENCE);
        assertWithinDeadband(new Network(network.settings(), network.links(), sources), epoch);
        written += change == 0 ? 0 : epoch.epoch().getAllocationsWritten();
      }
      assertThat(written).isLessThan(sources.size());
      assertThat(gauge(job, "optimal")).isEqualTo(1);
    }
    assertThat(Records.all(connection, Topic.ALLOCATIONS))
        .allMatch(record -> record.value()[0] == '{');
  }

  private static void assertWithinDeadband(Network network, Snapshot epoch) {
    Result best = LocalEngine.solve(network);
    Optimality.assertOptimal(network, best);
    Optimality.assertSafe(network, epoch.toResult());
    for (int i = 0; i < best.sources().size(); i++) {
      Allocation optimum = best.sources().get(i);
      Allocation given = epoch.sources().get(optimum.id());
      double least = optimum.state() == SourceState.MET ? network.sources().get(i).demand() : 0;
      assertThat(given.rate())
          .isBetween(
              Math.max(0.99 * optimum.rate(), least) * (1 - 1e-7), optimum.rate() * (1 + 1e-7));
      assertThat(given.state()).isEqualTo(optimum.state());
    }
  }

  @Test
  void badRecordsAreRejectedAndTheirKeysKeepTheirValues() throws Exception {
    // A compacted topic would refuse the record with no key.
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", connection.bootstrap()))) {
      admin
          .createTopics(List.of(new NewTopic(Topic.TOPOLOGY.in(connection), 1, (short) 1)))
          .all()
          .get();
    }
    weir.publish(Examples.network(List.of(new Link("a", 10)), Source.of("s", "a").withDemand(12)));
    List<BadRecords.Bad> bad = BadRecords.all();
    try (TestJob job = new TestJob(connection);
        Audit audit = new Audit(connection)) {
      List<Long> offsets = new ArrayList<>();
      for (BadRecords.Bad record : bad) {
        offsets.add(Records.send(connection, record.key(), record.value()));
      }

      assertThat(audit.covered().sources().get("s").rate()).isCloseTo(10, within(1e-8));
      await()
          .atMost(Child.PATIENCE)
          .until(() -> Records.all(connection, Topic.REJECTED).size() == bad.size());
      List<ConsumerRecord<byte[], byte[]>> rejected = Records.all(connection, Topic.REJECTED);
      for (int i = 0; i < bad.size(); i++) {
        assertThat(rejected.get(i).key()).isEqualTo(bad.get(i).key());
        assertThat(rejected.get(i).value()).isEqualTo(bad.get(i).value());
        assertThat(Records.header(rejected.get(i), "reason")).contains(bad.get(i).reason());
        assertThat(Records.header(rejected.get(i), "partition")).isEqualTo("0");
        assertThat(Records.header(rejected.get(i), "offset")).isEqualTo(offsets.get(i).toString());
      }
      assertThat(
              metrics(job, "decode", "rejectedRecords")
                  .mapToLong(one -> ((Counter) one).getCount())
                  .sum())
          .isEqualTo(bad.size());
      assertThat(gauge(job, "totalShortfall")).isCloseTo(2, within(1e-8));
    }
    assertThat(Topics.uncompacted(connection)).containsExactly(Topic.TOPOLOGY.in(connection));
  }

  @Test
  void roundsPassThroughEveryStageAndAnIdleLoopRests() throws Exception {
    weir.publish(Backbones.backbone(20, 300, 1));
    try (TestJob job = new TestJob(connection)) {
      Epoch epoch = weir.snapshot(Child.PATIENCE).epoch();
      long circulated = recordsIn(job, "feedback");

      assertThat(circulated).isGreaterThan(3 * epoch.getRounds());
      assertThat(recordsIn(job, "demand-projection")).isGreaterThan(3 * epoch.getRounds());
      assertThat(METRICS.findOperatorMetricGroups(job.id(), "source-gradient"))
          .hasSize(3)
          .allMatch(task -> task.getIOMetricGroup().getNumRecordsInCounter().getCount() > 50);
      await().during(Duration.ofSeconds(2)).until(() -> recordsIn(job, "feedback") == circulated);
      for (String name : List.of("epochMillis", "residual", "updateLagMillis")) {
        assertThat(gauge(job, name)).as(name).isPositive();
      }
      assertThat(gauge(job, "starvedSources")).isEqualTo(epoch.getStarvedSources());
    }
  }

  private static Stream<Metric> metrics(TestJob job, String operator, String name) {
    return METRICS.findOperatorMetricGroups(job.id(), "^" + operator + "$").stream()
        .map(group -> METRICS.getMetricsByGroup(group.addGroup("weir")).get(name));
  }

  private static double gauge(TestJob job, String name) {
    Metric found = metrics(job, "capacity-projection", name).findAny().orElseThrow();
    return ((Number) ((Gauge<?>) found).getValue()).doubleValue();
  }

  private static long recordsIn(TestJob job, String operator) {
    return METRICS.findOperatorMetricGroups(job.id(), "^" + operator + "$").stream()
        .mapToLong(group -> group.getIOMetricGroup().getNumRecordsInCounter().getCount())
        .sum();
  }

  @Test
  void aWritersPropertiesDoTheJobNoHarm() throws Exception {
    weir.publish(Examples.paper());
    try (TestJob job =
        new TestJob(
            connection,
            "weir.kafka.transactional.id=billing",
            "weir.kafka.key.serializer=" + StringSerializer.class.getName())) {
      assertThat(weir.snapshot(Child.PATIENCE).epoch().getStatus()).isEqualTo("optimal");
    }
  }

  /** Sixteen paths of 301 links with ids of 250 characters take 1.2 MB. */
  @Test
  void anAllocationTooLargeForKafkaIsWrittenWithoutItsRoutes() throws Exception {
    List<Link> links = new ArrayList<>();
    for (int hop = 0; hop < 300; hop++) {
      links.add(
          new Link("%250d".formatted(hop).replace(' ', 'x'), 100, "n" + hop, "n" + (hop + 1)));
    }
    for (int last = 0; last < 16; last++) {
      links.add(new Link("last" + last, 1, "n300", "end"));
    }
    weir.publish(Examples.network(links, Source.between("long", "n0", "end", 16)));
    try (TestJob job = new TestJob(connection)) {
      Allocation given = weir.snapshot(Child.PATIENCE).sources().get("long");
      assertThat(given.routeRates()).hasSize(16).allMatch(rate -> Math.abs(rate - 1) < 1e-6);
      assertThat(given.routes()).isNull();
      Weir explained = Weir.on(connection, "explain", "long");
      assertThat(explained.out()).as(explained.err()).contains("long gets 16", "Route 16: ");
    }
  }
}
