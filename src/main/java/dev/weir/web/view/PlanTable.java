package dev.weir.web.view;

import dev.weir.explain.Situation;
import dev.weir.explain.plan.Plan;
import dev.weir.explain.plan.PlanWriter;
import java.util.List;

/**
 * A plan as a report shows it, with the largest upgrade first.
 *
 * @param summary what it says beside its upgrades
 * @param cables how many are upgraded, which may be more than the rows
 */
public record PlanTable(List<String> summary, int cables, List<Row> rows) {
  /**
   * One upgrade. Its id is that of its first link.
   *
   * @param part its part of all that is added
   */
  record Row(
      String id, String name, String unit, String capacityCell, String addCell, double part) {}

  public static PlanTable of(Plan plan, Situation situation, int mostRows) {
    ColumnUnit unit = ColumnUnit.ofLinks(situation);
    double added = plan.added();
    return new PlanTable(
        PlanWriter.summary(plan, situation.settings().unit()),
        plan.upgrades().size(),
        plan.upgrades().stream()
            .limit(mostRows)
            .map(
                upgrade ->
                    new Row(
                        upgrade.links().get(0),
                        String.join(", ", upgrade.links()),
                        unit.label(),
                        unit.cell(upgrade.capacity()),
                        unit.cell(upgrade.add()),
                        upgrade.add() / added))
            .toList());
  }
}
