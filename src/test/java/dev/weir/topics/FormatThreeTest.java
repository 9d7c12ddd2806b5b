package dev.weir.topics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.DemandOverride;
import dev.weir.model.Ends;
import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.testing.Fixtures;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.EntryType;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Records that format version 3 wrote. Every release must read them as they were meant. */
class FormatThreeTest {
  private static byte[] record(String name) throws IOException {
    return Files.readAllBytes(Fixtures.of(3, "records/" + name + ".avro"));
  }

  @Test
  void entries() throws IOException {
    assertThat(EntryType.LINK.decode("a", record("link")))
        .isEqualTo(
            new Link(
                "a", 10, "Denver", "Zürich", 2.5, LinkState.DRAINING, List.of("duct 7", "Rhône")));
    assertThat(EntryType.SOURCE.decode("s", record("source")))
        .isEqualTo(
            Source.of("s", "a")
                .withEnds(new Ends("Denver", "Zürich", 4, 1.5, true))
                .withDemand(8)
                .withGroup("physics"));
    assertThat(EntryType.GROUP.decode("physics", record("group")))
        .isEqualTo(new Group("physics", "campus", 2, 3, 9));
    assertThat(Encoding.group(record("group-status")).value())
        .isEqualTo(new GroupStatus("physics", 7.5, 8));
    assertThat(EntryType.SETTINGS.decode("", record("settings")))
        .isEqualTo(Settings.DEFAULT.withSharing(Sharing.NONE).withTargetLoad(0.8));
  }

  @Test
  void demandsAndStates() throws IOException {
    assertThat(EntryType.DEMAND.decode("s", record("demand")))
        .isEqualTo(new DemandOverride("s", 20, 30));
    assertThat(EntryType.STATE.decode("a", record("state")))
        .isEqualTo(new StateOverride("a", LinkState.DOWN, 4.0));
  }
}
