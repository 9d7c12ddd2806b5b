package dev.weir.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.allocation.Examples;
import dev.weir.avro.Epoch;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.SourceState;
import dev.weir.testing.Child;
import dev.weir.testing.SharedBroker;
import dev.weir.testing.Weir;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.kafka.Clients;
import dev.weir.topics.kafka.Topic;
import dev.weir.topics.kafka.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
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
  private final KafkaProducer<byte[], byte[]> producer = Clients.producer(connection);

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

  private void write(Topic topic, @Nullable String key, byte[] value) {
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
            0L,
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
