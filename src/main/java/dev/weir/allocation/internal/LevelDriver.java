package dev.weir.allocation.internal;

import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.LevelResult;
import dev.weir.allocation.internal.round.LevelSolver;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.table.LinkPrices;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Settings;
import dev.weir.model.Status;

/**
 * Takes the levels of a solve in their order. Each chooses only among the best answers of the ones
 * before it, which makes the hierarchy exact.
 */
final class LevelDriver {
  private LevelDriver() {}

  /**
   * Runs all levels, for groups up to some depth. The table keeps the prices of the last solve
   * until this one has ended.
   */
  static Outcome run(
      LevelSolver solver, LinkTable table, Settings settings, int depth, Budget budget) {
    LinkPrices found = new LinkPrices(table.ids.length);
    Status status = Status.OPTIMAL;
    double residual = 0;
    for (int level : Levels.inOrder(settings, depth)) {
      while (solver.hasWork(level)) {
        LevelResult result = solver.solve(level);
        status = status == Status.OPTIMAL ? result.status() : status;
        residual = Math.max(residual, result.residual());
        table.record(level, result, found);
      }
    }
    table.prices = found;
    Finish finish = solver.finish(table.levels.clone(), table.tightness());
    return new Outcome(status, budget.rounds(), Double.isNaN(residual) ? 1 : residual, finish);
  }
}
