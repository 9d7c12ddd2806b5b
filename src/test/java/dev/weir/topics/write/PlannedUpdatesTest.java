package dev.weir.topics.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlannedUpdatesTest {
  @Test
  void aLongPlanGivesEveryRecordByRouteAndAgainForARetry() {
    List<Link> links = List.of(new Link("a", 1), new Link("b", 2));
    List<Source> sources =
        IntStream.range(0, 10_000)
            .mapToObj(i -> Source.of("s" + i, i % 3 == 0 ? "a" : "b").withDemand(i))
            .toList();
    NetworkRecords records =
        new NetworkRecords(new Network(Settings.DEFAULT, links, sources), true);
    PlannedUpdates plan = new PlannedUpdates(records);
    plan.add(Update.remove(new Key(EntryType.SOURCE, "gone")));
    IntStream.range(0, records.size()).forEach(plan::addRecord);

    List<Object> expected = new ArrayList<>(List.of("gone", Settings.DEFAULT));
    expected.addAll(links);
    sources.stream()
        .sorted(Comparator.comparing(source -> source.route().get(0)))
        .forEach(expected::add);
    assertThat(plan.stream().map(PlannedUpdatesTest::read).toList()).isEqualTo(expected);
    assertThat(read(plan.get(5_000))).isEqualTo(expected.get(5_000));
    assertThat(plan.stream().map(PlannedUpdatesTest::read).toList()).isEqualTo(expected);
  }

  private static Object read(Update update) {
    Key key = Key.parse(update.key());
    byte[] value = update.value();
    return value == null ? key.id() : key.type().decode(key.id(), value);
  }
}
