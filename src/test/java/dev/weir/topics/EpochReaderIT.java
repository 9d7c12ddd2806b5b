package dev.weir.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.allocation.Examples;
import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.SourceState;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.Weir;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The reader on a real broker, with records written in the orders that a job can produce. */
class EpochReaderIT {
  private static final Duration BRIEFLY = Duration.ofMillis(300);

  private final Connection connection = SharedBroker.fresh();
  private final WeirClient weir = new WeirClient(connection);
  private KafkaProducer<byte[], byte[]> producer = Clients.producer(connection);

  EpochReaderIT() throws IOException {
    Topics.create(connection, 2);
  }

  @AfterEach
  void close() throws IOException {
    producer.close();
    weir.close();
  }

  private static long term(String id, long epoch) {
    return Checksum.term(id.getBytes(UTF_8), epoch);
  }

  private void write(Topic topic, @Nullable String key, byte @Nullable [] value) {
    producer.send(
        new ProducerRecord<>(
            topic.in(connection), key == null ? null : key.getBytes(UTF_8), value));
    producer.flush();
  }

  private void rate(String id, long epoch, double rate) {
    write(
        Topic.ALLOCATIONS,
        id,
        Encoding.AVRO.write(epoch, new Allocation(id, rate, 0, SourceState.MET, null)));
  }

  private void end(long epoch, long checksum) throws IOException {
    Epoch record =
        new Epoch(
            epoch,
            "optimal",
            "newton",
            1L,
            0.0,
            System.currentTimeMillis(),
            0.0,
            0.0,
            0L,
            0L,
            0L,
            0.0,
            0.0,
            0.0,
            0L,
            0L,
            0L,
            null,
            List.of(),
            0L,
            0L,
            Checksum.text(checksum));
    write(Topic.EPOCHS, null, Encoding.AVRO.write(record));
  }

  private static double[] nextRates(EpochReader reader) throws IOException {
    return Examples.rates(reader.next(Child.PATIENCE).orElseThrow().toResult());
  }

  @Test
  void neverMixesTwoEpochs() throws IOException {
    try (EpochReader reader = weir.epochs()) {
      rate("a", 1, 2);
      end(1, term("a", 1) + term("b", 1));
      rate("a", 2, 9);
      assertThat(reader.next(BRIEFLY)).isEmpty();

      rate("b", 1, 8);
      rate("b", 2, 1);
      assertThat(nextRates(reader)).containsExactly(2, 8);
      assertThat(reader.next(BRIEFLY)).isEmpty();

      end(2, term("a", 2) + term("b", 2));
      assertThat(nextRates(reader)).containsExactly(9, 1);
    }
  }

  @Test
  void passesOverAnEpochThatAFailureCutShort() throws IOException {
    try (EpochReader reader = weir.epochs()) {
      rate("a", 1, 2);
      end(1, term("a", 1) + term("b", 1));
      rate("a", 2, 9);
      rate("b", 2, 1);
      end(2, term("a", 2) + term("b", 2));

      assertThat(nextRates(reader)).containsExactly(9, 1);
    }
  }

  private void removal(String id, long epoch) {
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(Topic.ALLOCATIONS.in(connection), id.getBytes(UTF_8), null);
    record.headers().add(Stamped.HEADER, Long.toString(epoch).getBytes(UTF_8));
    producer.send(record);
    producer.flush();
  }

  private Admin admin() {
    return Clients.admin(connection);
  }

  @Test
  void lateRecordsOfATaskThatWasGivenUpChangeNothing() throws IOException {
    rate("a", 5, 2);
    removal("b", 5);
    end(5, term("a", 5));
    try (EpochReader running = weir.epochs()) {
      assertThat(nextRates(running)).containsExactly(2);
      rate("a", 3, 100);
      rate("b", 3, 100);
      end(3, term("a", 3) + term("b", 3));
      removal("a", 4);
      try (EpochReader fresh = weir.epochs()) {
        assertThat(nextRates(fresh)).containsExactly(2);
      }
      rate("c", 6, 1);
      rate("c", 6, 100);
      end(6, term("a", 5) + term("c", 6));
      assertThat(nextRates(running)).containsExactly(2, 1);
    }
  }

  @Test
  void findsNewPartitionsAndKeepsEachKeysHighestEpoch() throws Exception {
    String topic = Topic.ALLOCATIONS.in(connection);
    List<String> ids = IntStream.range(0, 20).mapToObj(index -> "s" + index).toList();
    ids.forEach(id -> rate(id, 1, 1));
    end(1, ids.stream().mapToLong(id -> term(id, 1)).sum());
    try (EpochReader running = weir.epochs();
        Admin admin = admin()) {
      assertThat(nextRates(running)).hasSize(20).containsOnly(1);
      admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(5))).all().get();
      try (KafkaProducer<byte[], byte[]> later = Clients.producer(connection)) {
        for (int index = 0; index < ids.size(); index++) {
          String id = ids.get(index);
          byte[] value = Encoding.AVRO.write(2, new Allocation(id, 7, 0, SourceState.MET, null));
          later.send(new ProducerRecord<>(topic, index % 5, id.getBytes(UTF_8), value)).get();
        }
      }
      end(2, ids.stream().mapToLong(id -> term(id, 2)).sum());

      assertThat(nextRates(running)).hasSize(20).containsOnly(7);
      assertThat(Examples.rates(weir.snapshot(Child.PATIENCE).toResult()))
          .hasSize(20)
          .containsOnly(7);
    }
  }

  @Test
  void passesOverForeignRecordsInEveryTopicWithAWarning() throws IOException {
    rate("a", 1, 2);
    end(1, term("a", 1));
    byte[] cutShort = Arrays.copyOf(Records.all(connection, Topic.EPOCHS).get(0).value(), 14);
    for (Topic topic : List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS)) {
      for (String value : List.of("hello", "", "{}", "[1]", "null")) {
        write(topic, "a", value.getBytes(UTF_8));
      }
      write(topic, "a", cutShort);
      write(topic, "a", null);
    }
    for (int count = 0; count < 400; count++) {
      producer.send(new ProducerRecord<>(Topic.EPOCHS.in(connection), "hello".getBytes(UTF_8)));
    }
    producer.flush();

    Weir snapshot =
        Weir.run(
            "snapshot",
            "--bootstrap=" + connection.bootstrap(),
            "--topic-prefix=" + connection.topicPrefix());

    assertThat(snapshot.out()).as(snapshot.err()).containsPattern("a +2 ");
    for (Topic topic : List.of(Topic.ALLOCATIONS, Topic.LINKS, Topic.EPOCHS)) {
      assertThat(snapshot.err())
          .containsPattern(topic.in(connection) + ", partition .* is not from Weir");
    }
    assertThat(snapshot.err().lines().count()).isLessThan(10);
  }

  @Test
  void anEndThatNeverBecomesWholeDoesNotHideLaterOnes() throws IOException {
    end(1_000_000, 42);
    rate("a", 1, 2);
    end(1, term("a", 1));
    try (EpochReader reader = weir.epochs()) {
      assertThat(nextRates(reader)).containsExactly(2);
      rate("a", 2, 3);
      end(2, term("a", 2));
      assertThat(nextRates(reader)).containsExactly(3);
    }
  }

  @Test
  void startsAgainWhenTheTopicsAreMadeAnew() throws Exception {
    rate("a", 8, 2);
    rate("b", 8, 2);
    end(8, term("a", 8) + term("b", 8));
    try (EpochReader reader = weir.epochs();
        Admin admin = admin()) {
      assertThat(nextRates(reader)).containsExactly(2, 2);
      admin
          .deleteTopics(List.of(Topic.ALLOCATIONS.in(connection), Topic.EPOCHS.in(connection)))
          .all()
          .get();
      await().until(() -> !admin.listTopics().names().get().contains(Topic.EPOCHS.in(connection)));
      Topics.create(connection, 2);
      producer.close();
      producer = Clients.producer(connection);
      rate("a", 1, 5);
      end(1, term("a", 1));

      assertThat(reader.next(Child.PATIENCE).orElseThrow().sourceChanges())
          .extracting(Change::id, change -> change.after() == null)
          .containsExactlyInAnyOrder(tuple("a", false), tuple("b", true));
    }
  }

  @Test
  void watchPrintsTheLatestEpoch() throws IOException {
    rate("a", 1, 2);
    end(1, term("a", 1));
    rate("a", 2, 9);
    end(2, term("a", 2));
    String[] watch = {
      "watch",
      "--epochs=1",
      "--bootstrap",
      connection.bootstrap(),
      "--topic-prefix",
      connection.topicPrefix(),
      "--format=table"
    };

    assertThat(Weir.run(watch).out())
        .startsWith("epoch 2: optimal")
        .containsPattern("a +- +9 +MET");
    watch[watch.length - 1] = "--format=json";
    assertThat(new ObjectMapper().readTree(Weir.run(watch).out()).at("/sources/0/rate").asDouble())
        .isEqualTo(9);
  }

  @Test
  void aSnapshotWithNoJobSaysSo() throws IOException {
    weir.put(new Link("a", 1));

    assertThatThrownBy(() -> weir.snapshot(Duration.ofSeconds(1)))
        .hasMessageContaining("is it running");
  }
}
