package dev.weir.topics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Stamped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Records that format version 1 wrote. Every release must read them as they were meant. */
class FormatOneTest {
  private static byte[] record(String name) throws IOException {
    return Files.readAllBytes(Path.of("src/test/resources/format-1/records", name + ".avro"));
  }

  @Test
  void topologyRecords() throws IOException {
    assertThat(EntryType.LINK.decode("a", record("link")))
        .isEqualTo(new Link("a", 10, "Denver", "Zürich"));
    assertThat(EntryType.SOURCE.decode("s", record("source")))
        .isEqualTo(new Source("s", List.of("a", "b"), 8, 2, 3, 0.5, 9, 4));
    assertThat(EntryType.NODE.decode("Denver", record("node")))
        .isEqualTo(new Node("Denver", -105, 39.7));
    assertThat(EntryType.SETTINGS.decode("", record("settings")))
        .isEqualTo(new Settings(Shortfall.ABSOLUTE, 2, "Gbit/s"));
  }

  @Test
  void outputRecords() throws IOException {
    assertThat(Encoding.allocation(record("allocation")))
        .isEqualTo(new Stamped<>(7, new Allocation("s", 7.5, 0.5, SourceState.SHORT, "a")));
    assertThat(Encoding.link(record("link-status")))
        .isEqualTo(new Stamped<>(7, new LinkStatus("a", 10, 10, 0.25, 4)));
    assertThat(Encoding.epoch(record("epoch")))
        .isEqualTo(
            new dev.weir.avro.Epoch(
                7L,
                "optimal",
                "newton",
                18L,
                1e-11,
                5L,
                1.5,
                2.5,
                6L,
                7L,
                8L,
                9.0,
                10.0,
                11.0,
                12L,
                13L,
                14L,
                "Gbit/s",
                List.of(15L, 16L),
                17L,
                18L,
                "0123456789abcdef"));
  }
}
