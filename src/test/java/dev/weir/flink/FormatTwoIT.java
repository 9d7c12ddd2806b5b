package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.embedded.EmbeddedWeir;
import dev.weir.model.Allocation;
import dev.weir.testing.Child;
import dev.weir.testing.Detour;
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
 * State that format version 2 wrote. Under max-min, A reaches B by a dear link of 4 and a detour of
 * 6. One source is given both routes and wants 3; the job finds them for another, which wants 12. A
 * third had a lease, a fourth was removed, and the topic's first record was rejected. The savepoint
 * names its topic's id, so it too needs the directory's broker.
 */
class FormatTwoIT {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDataDirectoryOpensFromItsCheckpointOrASavepoint(boolean savepoint, @TempDir Path folder)
      throws IOException {
    Fixtures.unpackDataDirectory(2, folder);
    Map<String, String> options = new HashMap<>(Map.of("weir.topic-prefix", "two"));
    if (savepoint) {
      options.put("execution.state-recovery.path", "file://" + Fixtures.of(2, "savepoint"));
    }

    try (EmbeddedWeir embedded = new EmbeddedWeir(folder, 0, options);
        WeirClient weir = new WeirClient(embedded.connection())) {
      Map<String, Allocation> given = weir.snapshot(Child.PATIENCE).sources();

      assertThat(given).containsOnlyKeys("given", "found");
      Detour.assertSplit(given.get("given"), 3, 0);
      Detour.assertSplit(given.get("found"), 6, 1);
      assertThat(given.get("found").routes()).containsExactly(List.of("ac", "cb"), List.of("ab"));
      assertThat(Records.all(embedded.connection(), Topic.REJECTED))
          .as("it read nothing twice")
          .allMatch(record -> record.offset() == 0);
    }
  }
}
