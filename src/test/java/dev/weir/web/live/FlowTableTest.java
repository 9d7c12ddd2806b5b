package dev.weir.web.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.explain.Flow;
import dev.weir.model.Allocation;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class FlowTableTest {
  private final FlowTable table = new FlowTable();

  @Test
  void agreesWithTwoPlainMapsUnderChurn() {
    SplittableRandom random = new SplittableRandom(1);
    Map<String, Source> sources = new HashMap<>();
    Map<String, Allocation> allocations = new HashMap<>();
    for (int step = 0; step < 5000; step++) {
      String id = "s" + random.nextInt(12);
      boolean removed = random.nextInt(4) == 0;
      if (random.nextBoolean()) {
        Source source = Source.of(id, "l" + random.nextInt(200)).withDemand(step);
        table.define(id, sources.compute(id, (same, old) -> removed ? null : source));
      } else {
        Allocation given = new Allocation(id, step, 0, SourceState.MET, "l" + random.nextInt(3));
        table.put(
            id,
            step + 1,
            allocations.compute(id, (same, old) -> removed ? null : given),
            removed ? 0 : step);
      }

      assertThat(Set.copyOf(table.flows()))
          .isEqualTo(
              sources.values().stream()
                  .filter(source -> allocations.containsKey(source.id()))
                  .map(source -> Flow.of(source, allocations.get(source.id())))
                  .collect(Collectors.toSet()));
      assertThat(table.checksum())
          .isEqualTo(allocations.values().stream().mapToLong(each -> (long) each.rate()).sum());
    }
  }

  @Test
  void equalRoutesAreOneObject() {
    for (String id : List.of("s", "t")) {
      table.define(id, Source.of(id, "a", "b"));
      table.put(id, 1, new Allocation(id, 1, 0, SourceState.MET, null), 1);
    }

    assertThat(table.flows().get(0).source().route())
        .isSameAs(table.flows().get(1).source().route());
  }
}
