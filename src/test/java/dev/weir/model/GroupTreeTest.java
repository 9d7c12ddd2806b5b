package dev.weir.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupTreeTest {
  /** Reads groups written as {@code child<parent}. */
  private static List<Group> groups(String text) {
    return Arrays.stream(text.split(" ", -1))
        .map(word -> word.split("<", -1))
        .map(ids -> Group.of(ids[0]).withParent(ids.length > 1 ? ids[1] : null))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c<b b<a a                               | a b<a c<b | ''
          b<x c<b                                 | b c<b     | group "b" names unknown parent "x"
          a<a                                     | a         | groups form a cycle: "a" in "a"
          a<c b<c c<b                             | b c a<c   | groups form a cycle: "c" in "b" in "c"
          1 2<1 3<2 4<3 5<4 6<5 7<6 8<7 9<8 0<9   | 1 9 0<9 2<1 3<2 4<3 5<4 6<5 7<6 8<7 | more than 8 deep: "9" in "8" in "7"
          """)
  void anySetOfGroupsMakesOneTreeButAFileMustHoldATree(String given, String tree, String problem) {
    List<Group> groups = new ArrayList<>(groups(given));
    for (int seed = 0; seed < 10; seed++) {
      Collections.shuffle(groups, new Random(seed));
      GroupTree made = GroupTree.of(groups);
      assertThat(
              IntStream.range(0, made.size())
                  .mapToObj(
                      at ->
                          made.groups().get(at).id()
                              + (made.parent(at) == GroupTree.TOP
                                  ? ""
                                  : "<" + made.groups().get(made.parent(at)).id())))
          .containsExactly(tree.split(" ", -1));
      assertThat(made.problems()).hasSize(problem.isEmpty() ? 0 : 1);
    }
    if (!problem.isEmpty()) {
      assertThatThrownBy(
              () -> new Network(Settings.DEFAULT, List.of(), List.of(), List.of(), groups))
          .hasMessageContaining(problem);
    }
  }

  @Test
  void aChainOfAnyLengthNeedsNoDeepStack() {
    GroupTree tree =
        GroupTree.of(
            IntStream.range(0, 100_000)
                .mapToObj(at -> Group.of("g" + at).withParent("g" + (at + 1)))
                .toList());
    assertThat(IntStream.range(0, tree.size()).map(tree::depth).max()).hasValue(Group.MAX_DEPTH);
  }
}
