package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.embedded.EmbeddedWeir;
import dev.weir.model.Allocation;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import dev.weir.testing.Fixtures;
import dev.weir.testing.Records;
import dev.weir.topics.WeirClient;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * State that format version 3 wrote. A reaches B by three links. The cheapest, of 10, is down by
 * its {@code state/} record, the next, of 8, drains, and the dearest has 6. No source has a weight.
 * "video" wants 1 by its own record and 5 by its {@code demand/} record. "backup" wants 0.5, and
 * had a demand whose lease has run out. A demand of 0.25 waits for "late". The topic's first record
 * was rejected.
 */
class FormatThreeIT {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDataDirectoryOpensFromItsCheckpointOrASavepoint(boolean savepoint, @TempDir Path folder)
      throws IOException {
    Fixtures.unpackDataDirectory(3, folder);
    Map<String, String> options = new HashMap<>(Map.of("weir.topic-prefix", "three"));
    if (savepoint) {
      options.put("execution.state-recovery.path", "file://" + Fixtures.of(3, "savepoint"));
    }

    try (EmbeddedWeir embedded = new EmbeddedWeir(folder, 0, options);
        WeirClient weir = new WeirClient(embedded.connection())) {
      weir.put(Source.between("late", "A", "B", 1).withWeight(0));
      Map<String, Allocation> given = weir.snapshot(Child.PATIENCE).sources();

      assertThat(given).containsOnlyKeys("video", "backup", "late");
      Map.of("video", 5.0, "backup", 0.5, "late", 0.25)
          .forEach(
              (id, rate) -> assertThat(given.get(id).rate()).as(id).isCloseTo(rate, within(1e-6)));
      assertThat(given.get("video").routes()).containsExactly(List.of("dear"));
      assertThat(Records.all(embedded.connection(), Topic.REJECTED))
          .as("it read nothing twice")
          .allMatch(record -> record.offset() == 0);
    }
  }
}
