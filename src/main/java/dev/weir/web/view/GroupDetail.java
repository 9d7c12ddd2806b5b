package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.GroupExplanation;
import dev.weir.explain.Situation;
import dev.weir.model.GroupTree;
import dev.weir.model.text.Spelling;
import java.util.List;
import java.util.function.Predicate;

/**
 * What the panel says of a group.
 *
 * @param users the worst sources in it and below it, and how many there are
 */
public record GroupDetail(GroupRow group, List<String> reason, TablePage<SourceRow> users) {
  /** Describes a group, or refuses its id. */
  public static GroupDetail of(Situation situation, String id) {
    List<GroupRow> rows = GroupRow.allOf(situation);
    GroupRow group =
        rows.stream()
            .filter(row -> row.id().equals(id))
            .findAny()
            .orElseThrow(() -> Spelling.unknown("group", id, rows.stream().map(GroupRow::id)));
    GroupTree tree = situation.groups();
    return new GroupDetail(
        group,
        GroupExplanation.reason(situation, tree.groups().get(tree.index(id))),
        SourceRow.worstFew(situation, members(situation, id)));
  }

  /** Returns a test for the sources in a group and below it. */
  public static Predicate<Flow> members(Situation situation, String id) {
    GroupTree tree = situation.groups();
    int wanted = tree.index(id);
    return flow -> {
      int at = tree.index(flow.source().group());
      while (at > wanted) {
        at = tree.parent(at);
      }
      return at == wanted && wanted != GroupTree.TOP;
    };
  }
}
