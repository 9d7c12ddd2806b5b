package dev.weir.topics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.testing.Fixtures;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Stamped;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that format version 2 wrote. Every release must read them as they were meant. */
class FormatTwoTest {
  private static final List<List<String>> ROUTES = List.of(List.of("a"), List.of("b", "c"));

  private static byte[] record(String name) throws IOException {
    return Files.readAllBytes(Fixtures.of(2, "records/" + name));
  }

  @Test
  void topologyRecords() throws IOException {
    assertThat(EntryType.LINK.decode("a", record("link.avro")))
        .isEqualTo(new Link("a", 10, "Denver", "Zürich").withCost(2.5));
    assertThat(EntryType.SOURCE.decode("s", record("source-routes.avro")))
        .isEqualTo(Source.over("s", ROUTES).withDemand(8).withWeight(0).withTtl(30));
    assertThat(EntryType.SOURCE.decode("s", record("source-ends.avro")))
        .isEqualTo(Source.between("s", "Denver", "Zürich", 4).withPriority(3));
    assertThat(EntryType.SETTINGS.decode("", record("settings.avro")))
        .isEqualTo(new Settings(Shortfall.MAX_MIN, 2, "Gbit/s", Sharing.MAX_MIN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "framed"})
  void outputRecords(String encoding) throws IOException {
    assertThat(Encoding.allocation(record("allocation." + encoding)))
        .isEqualTo(
            new Stamped<>(
                7,
                new Allocation("s", 7.5, 0.5, SourceState.SHORT, "a", List.of(5.0, 2.5), ROUTES)));
    assertThat(Encoding.link(record("link-status." + encoding)))
        .isEqualTo(new Stamped<>(7, new LinkStatus("a", 10, 10, 0, 4, 2.5)));
  }
}
