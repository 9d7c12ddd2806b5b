package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Weir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * On the campus, library has its guarantee of 400, dorms its ceiling of 100, and science the rest.
 */
class ExplainGroupsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          north-hall    | Decided by its group's ceiling.   | Removing the maxRate of dorms raises it from 50 to 100 Mbit/s
          archive       | Decided by its group's guarantee. | A guarantee of 440 Mbit/s for library raises it from 400 to 440 Mbit/s
          telescope     | The group science has 500 Mbit/s, with a weight of 2. Of that, physics has 250 Mbit/s | A weight of 2 for physics raises it from 125 to 166.67 Mbit/s
          sequencer     | Decided by its group's share.     | Guarantees come first, and hold there for library.
          dorms         | The group dorms gets 100 Mbit/s for 2 sources | has its maxRate of 100 Mbit/s
          group/library | Decided by a guarantee.           | has its guarantee of 400 Mbit/s
          science       | Decided by its share.             | physics 250 Mbit/s
          """)
  void namesTheLimitThatDecides(String id, String one, String other) {
    Weir run = Weir.run("explain", "jobs/campus.json", id);
    assertThat(run.out().replaceAll(" +", " ")).as(run.err()).contains(one, other);
  }

  /** A has 4 on a link of its own, so equal totals leave it 3 of the shared 10. */
  @Test
  void saysThatTrafficElsewhereCounts() throws IOException {
    String network =
        """
        {"links": [{"id": "shared", "capacity": 10}, {"id": "own", "capacity": 100}], "groups": [{"id": "A"}, {"id": "B"}],
         "sources": [{"id": "a1", "group": "A", "route": ["shared"]}, {"id": "b", "group": "B", "route": ["shared"]},
                     {"id": "a2", "group": "A", "route": ["own"], "demand": 4, "weight": 0}]}
        """;
    String file = Files.writeString(folder.resolve("n.json"), network).toString();
    assertThat(Weir.run("explain", file, "a1").out())
        .contains("a1 gets 3,", "A sends 4 elsewhere, which counts towards its share here.");
  }

  /** A's guarantee comes first, then the urgent demand, and nothing is left for the late one. */
  @ParameterizedTest
  @CsvSource({"4, demands of a higher priority", "10, Guarantees come first"})
  void tellsAGuaranteeFromAPriority(int guarantee, String reason) throws IOException {
    String network =
        """
        {"links": [{"id": "l", "capacity": 10}], "groups": [{"id": "A", "guarantee": %d}],
         "sources": [{"id": "a", "group": "A", "route": ["l"]}, {"id": "urgent", "route": ["l"], "demand": 20},
                     {"id": "late", "route": ["l"], "demand": 1, "priority": 1}]}
        """;
    String file =
        Files.writeString(folder.resolve("n.json"), network.formatted(guarantee)).toString();
    assertThat(Weir.run("explain", file, "late").out()).contains("late gets nothing", reason);
  }

  @Test
  void aMistypedGroupGetsTheNearestName() {
    assertThat(Weir.run("explain", "jobs/campus.json", "dorm").err())
        .contains("did you mean \"dorms\"?");
  }
}
