package dev.weir.topics.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.Records;
import dev.weir.testing.SharedBroker;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the clients do about brokers that are new, slow, or known by several addresses. */
class ClientsIT {
  @Test
  void theFirstRecordsToANewTopicAreNotLost() throws IOException {
    for (int run = 0; run < 4; run++) {
      Connection connection = SharedBroker.fresh();
      try (WeirClient weir = new WeirClient(connection)) {
        weir.put(new Link("a", 1));
        for (int i = 0; i < 20_000; i++) {
          weir.put(Source.of("s" + i, "a"));
        }
      }
      assertThat(Records.all(connection, Topic.TOPOLOGY)).hasSize(20_001);
    }
    // The loss needs a race, so this also pins what prevents it, for the job's sinks too.
    assertThat(Clients.producing(Connection.DEFAULT))
        .containsEntry("max.in.flight.requests.per.connection", "1");
  }

  @Test
  void recordsThatExpireAreNotBlamedOnTheLogin() {
    var expired =
        new org.apache.kafka.common.errors.TimeoutException("Expiring 3 record(s) for t-0");

    assertThat(Clients.failure(Connection.DEFAULT, new KafkaException(expired)))
        .hasMessageContaining("did not take the records in time")
        .hasMessageNotContaining("SASL");
  }

  @Test
  void aBrokerIsFoundAtTheSecondAddressOfItsName(@TempDir Path folder) throws IOException {
    Connection connection = SharedBroker.fresh();
    Path hosts =
        Files.writeString(
            folder.resolve("hosts"), "127.0.0.2 broker.test\n127.0.0.1 broker.test\n");
    List<String> command = Child.java(System.getProperty("java.class.path"));
    command.addAll(
        List.of(
            "-Djdk.net.hosts.file=" + hosts,
            "dev.weir.cli.Main",
            "publish",
            "jobs/line.json",
            "--bootstrap=" + connection.bootstrap().replace("127.0.0.1", "broker.test"),
            "--topic-prefix=" + connection.topicPrefix()));

    try (Child publish = new Child(new ProcessBuilder(command), folder.resolve("out"))) {
      assertThat(publish.exit()).as(publish.output()).isZero();
    }
    assertThat(Records.all(connection, Topic.TOPOLOGY)).isNotEmpty();
  }
}
