package dev.weir.web.view;

import dev.weir.explain.Situation;
import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.GroupTree;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A group as the page shows it.
 *
 * @param parent the group that it hangs under, or null
 * @param depth 1 for a group at the top
 * @param served its rate as a part of its demand; 1 if it has none
 * @param unit the unit of the cells, which is the same in every row
 * @param guaranteeCell empty if it has none, as is the ceiling's
 */
public record GroupRow(
    String id,
    @Nullable String parent,
    int depth,
    Kind kind,
    double weight,
    double served,
    String unit,
    String guaranteeCell,
    String rateCell,
    String demandCell,
    String ceilingCell) {

  public static final Comparator<GroupRow> WORST_FIRST =
      Comparator.comparing((GroupRow row) -> row.kind() != Kind.UNDER)
          .thenComparingDouble(GroupRow::served)
          .thenComparing(GroupRow::id);

  /** A rate within this part of a limit is at that limit. */
  private static final double SAME = 1e-6;

  /** How a group's rate stands against its limits. */
  enum Kind {
    /** It gets less than its guarantee, though it asks for more than it gets. */
    UNDER,
    /** It is at its ceiling. */
    CAPPED,
    /** It gets less than its demand. */
    SHORT,
    MET
  }

  /** Returns the groups as a tree: each is followed by those below it, and siblings go by name. */
  public static List<GroupRow> allOf(Situation situation) {
    GroupTree tree = situation.groups();
    List<GroupStatus> totals = situation.groupTotals();
    ColumnUnit unit = ColumnUnit.ofGroups(situation.settings().unit(), totals);
    Map<Integer, List<Integer>> children =
        IntStream.range(0, tree.size())
            .boxed()
            .sorted(Comparator.comparing(at -> tree.groups().get(at).id(), NameOrder.NATURAL))
            .collect(Collectors.groupingBy(tree::parent));
    List<Integer> order = new ArrayList<>();
    addBelow(GroupTree.TOP, children, order);
    return order.stream().map(at -> of(tree, at, totals.get(at), unit)).toList();
  }

  private static void addBelow(
      int group, Map<Integer, List<Integer>> children, List<Integer> order) {
    for (int child : children.getOrDefault(group, List.of())) {
      order.add(child);
      addBelow(child, children, order);
    }
  }

  private static GroupRow of(GroupTree tree, int at, GroupStatus total, ColumnUnit unit) {
    Group group = tree.groups().get(at);
    return new GroupRow(
        group.id(),
        tree.parent(at) == GroupTree.TOP ? null : group.parent(),
        tree.depth(at),
        classify(group, total),
        group.weight(),
        total.demand() > 0 ? total.rate() / total.demand() : 1,
        unit.label(),
        group.guarantee() > 0 ? unit.cell(group.guarantee()) : "",
        unit.cell(total.rate()),
        unit.cell(total.demand()),
        group.maxRate() == Source.NO_CEILING ? "" : unit.cell(group.maxRate()));
  }

  private static Kind classify(Group group, GroupStatus total) {
    double rate = total.rate() * (1 + SAME);
    if (rate >= group.maxRate()) {
      return Kind.CAPPED;
    }
    return rate >= total.demand() ? Kind.MET : rate < group.guarantee() ? Kind.UNDER : Kind.SHORT;
  }
}
