package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Curve;
import dev.weir.allocation.internal.groups.GroupBounds;
import dev.weir.allocation.internal.proximal.Program;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SplitQuery;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.GroupTree;
import dev.weir.model.Status;

/**
 * The programs of capacity planning. Every source that has a live route sends its whole demand, up
 * to its ceiling, whatever the capacities, groups and settings.
 */
public final class Planning {
  private final Searches searches;

  /**
   * The answer of a program.
   *
   * @param peak the highest utilisation of the present capacities
   * @param loads the load on each link, which need not be the only best one
   * @param added what is added to each cable; empty for the least peak
   */
  public record Answer(Status status, double peak, double[] loads, double[] added) {}

  public Planning(Tasks tasks, LinkTable table, double tolerance, Budget budget) {
    searches =
        new Searches(
            tasks,
            table,
            new GroupBounds(GroupTree.NONE, table.ids.length),
            tolerance,
            budget,
            true);
  }

  /** Makes the highest utilisation as low as it can be. It may be over 1. */
  public Answer leastPeak() {
    if (!searches.settled().hasWork(Levels.PREFERENCE)) {
      return answer(Status.OPTIMAL, new double[0]);
    }
    SplitReply.Opened opened = open();
    Program program = new PeakProgram(searches.links, 0, searches.links.peak(opened.load()));
    return answer(searches.run(Levels.PLAN, 0, program, opened).status(), new double[0]);
  }

  /**
   * Finds the least sum to add to cables, each given by its links, for a peak within the target.
   */
  public Answer leastAdditions(int[][] cables, double target) {
    UpgradeProgram program = new UpgradeProgram(searches.links, cables, target);
    Status status = searches.run(Levels.PLAN, 1, program, open()).status();
    return answer(status, program.added(searches.accuracy));
  }

  private SplitReply.Opened open() {
    return searches.tasks.ask(new SplitQuery.Open(Levels.PLAN, true, new double[0], new Curve[0]));
  }

  private Answer answer(Status status, double[] added) {
    return new Answer(status, searches.links.peak(), searches.settled().load(), added);
  }
}
