package dev.weir.topics.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** These records all have one timestamp. */
class RecentChangesTest {
  private final RecentChanges changes = new RecentChanges();
  private long offset;

  private void cut(String from, String to) {
    Link link = new Link(from + ">" + to, 0, from, to);
    changes.add(
        new ConsumerRecord<>("topology", 0, offset++, null, null),
        RecentChanges.Kind.LINK_DOWN,
        new EntryUpdate(
            link.id(),
            false,
            EntryUpdate.Values.NONE,
            new EntryUpdate.Values(link, null, null, null)));
  }

  @Test
  void cablesThatFailInOneSecondKeepTheirNames() {
    cut("A", "B");
    cut("C", "D");
    cut("B", "A");

    assertThat(changes.list())
        .extracting(RecentChanges.Change::ids)
        .containsExactlyInAnyOrder(List.of("A>B", "B>A"), List.of("C>D"));
  }

  @Test
  void aMassFailureTakesOnlyAFewRows() {
    for (int node = 0; node < 1000; node++) {
      cut("hub", "node " + node);
    }

    assertThat(changes.list())
        .extracting(RecentChanges.Change::count)
        .containsExactlyInAnyOrder(1L, 1L, 1L, 1L, 996L);
  }
}
