package dev.weir.web.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.explain.Flow;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TablePageTest {
  @Test
  void aPageIsASliceOfTheSortedRows() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      List<Integer> all = random.ints(random.nextInt(60), 0, 40).boxed().toList();
      List<Integer> sorted = all.stream().filter(value -> value % 3 > 0).sorted().toList();
      int size = random.nextInt(1, 9);
      int offset = random.nextInt(Math.max(1, sorted.size()));

      TablePage<Integer> page =
          TablePage.of(all, value -> value % 3 > 0, Integer::compare, offset, size);

      List<Integer> slice = sorted.subList(offset, Math.min(sorted.size(), offset + size));
      assertThat(page).isEqualTo(new TablePage<>(sorted.size(), offset, slice));
    }
  }

  @Test
  void anOffsetPastTheEndGivesTheLastPage() {
    assertThat(TablePage.of(List.of(5, 1, 4, 2, 3), any -> true, Integer::compare, 999_999_999, 2))
        .isEqualTo(new TablePage<>(5, 4, List.of(5)));
  }

  @Test
  void aSearchTakesWordsInAnyOrderAndCase() {
    assertThat(
            Stream.of("video Zürich (1)", "voice Zürich (1)", "video Zürich 1")
                .filter(TablePage.matching(" ZÜR (1 vid ")))
        .containsExactly("video Zürich (1)");
  }

  @Test
  void namesGoByTheirNumbersAndAnExactOneComesFirst() {
    List<String> names = List.of("s", "s2", "S7", "s7", "s7a", "s7b9", "s7b10", "s10", "s70", "t1");
    List<String> shuffled = new ArrayList<>(names);
    Collections.shuffle(shuffled, new Random(1));

    assertThat(shuffled.stream().sorted(NameOrder.NATURAL)).containsExactlyElementsOf(names);
    assertThat(
            shuffled.stream()
                .sorted(
                    NameOrder.<String>exactFirst("s7", name -> name)
                        .thenComparing(NameOrder.NATURAL)))
        .startsWith("s7", "S7", "s", "s2");
  }

  @Test
  void theWorstSourceHasTheLeastPartOfItsDemand() {
    Stream<Flow> flows =
        Stream.of(
            flow("idle", 0, 5, SourceState.MET),
            flow("met", 2, 2, SourceState.MET),
            flow("small half", 2, 1 - 1e-9, SourceState.SHORT),
            flow("large half", 8, 4, SourceState.SHORT),
            flow("starved", 1, 0, SourceState.STARVED),
            flow("lost", 0, 0, SourceState.NO_ROUTE));

    assertThat(flows.sorted(SourceRow.Order.WORST.comparator).map(Flow::id))
        .containsExactly("lost", "starved", "large half", "small half", "met", "idle");
  }

  private static Flow flow(String id, double demand, double rate, SourceState state) {
    return new Flow(Source.of(id, "a").withDemand(demand), rate, state, null);
  }
}
