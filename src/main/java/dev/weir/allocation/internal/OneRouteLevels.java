package dev.weir.allocation.internal;

import dev.weir.allocation.internal.newton.PriceSearch;
import dev.weir.allocation.internal.oneroute.LevelLinks;
import dev.weir.allocation.internal.oneroute.LevelSearch;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.LevelResult;
import dev.weir.allocation.internal.round.LevelSolver;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.OneRouteQuery;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.allocation.internal.water.WaterSearch;
import dev.weir.model.Settings;
import dev.weir.model.Status;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves levels when each source has one route. A link that fills up at a level freezes its
 * sources. The end of a level travels with the survey for the next one.
 */
final class OneRouteLevels implements LevelSolver {
  private final Tasks tasks;
  private final LinkTable table;
  private final Settings settings;
  private final double tolerance;
  private final Budget budget;
  private OneRouteReply.Wants wants;
  private OneRouteQuery.@Nullable Settlement unsent;
  private int solved = -1;

  OneRouteLevels(
      Tasks tasks,
      LinkTable table,
      Settings settings,
      double tolerance,
      Budget budget,
      OneRouteReply.Wants firstSurvey) {
    this.tasks = tasks;
    this.table = table;
    this.settings = settings;
    this.tolerance = tolerance;
    this.budget = budget;
    wants = firstSurvey;
  }

  @Override
  public boolean hasWork(int level) {
    if (level <= solved || !Levels.raisesRates(level)) {
      return false;
    }
    if (unsent != null) {
      survey();
    }
    while (markFull(table.capacities, solved)
        || (level == Levels.SHARING && markFull(limits(level), level))) {
      survey();
    }
    return wants.level() == level;
  }

  /** Demands may pass the target load, and sharing may not. */
  private double[] limits(int level) {
    double utilisation = level == Levels.SHARING ? settings.targetLoad() : 1;
    double[] limits = new double[table.ids.length];
    Arrays.setAll(limits, link -> utilisation * table.capacities[link]);
    return limits;
  }

  private void survey() {
    boolean[] full = new boolean[table.ids.length];
    for (int link = 0; link < full.length; link++) {
      full[link] = table.levels[link] != LinkTable.OPEN;
    }
    wants = tasks.ask(new OneRouteQuery.Survey(unsent, solved, full));
    unsent = null;
  }

  /** Marks links that a level filled without a price. Tells if that outdates the survey. */
  private boolean markFull(double[] limits, int level) {
    boolean outdated = false;
    for (int link = 0; link < limits.length; link++) {
      if (table.levels[link] == LinkTable.OPEN
          && limits[link] - wants.load()[link] <= tolerance * table.capacities[link]) {
        table.levels[link] = level;
        outdated |= wants.wanted()[link] > 0;
      }
    }
    return outdated;
  }

  @Override
  public LevelResult solve(int level) {
    LevelLinks links = new LevelLinks(wants, limits(level), settings.alpha());
    double[] warm = new double[links.size];
    Arrays.setAll(warm, i -> warmPrice(links.numbers[i], level));
    LevelSearch search =
        Levels.isMaxMin(settings, level)
            ? new WaterSearch(tasks, budget, links, warm, tolerance)
            : new PriceSearch(tasks, budget, links, warm, tolerance);
    Status status =
        links.size == 0 ? Status.OPTIMAL : budget.isSpent() ? Status.ROUND_LIMIT : search.run();
    solved = level;
    unsent = search.settlement();
    double[] prices = new double[links.size];
    boolean[] filled = new boolean[links.size];
    for (int i = 0; i < links.size; i++) {
      prices[i] = search.price(i);
      filled[i] = search.fills(i);
    }
    return new LevelResult(status, search.residual(), links.numbers, prices, filled);
  }

  /** A link that a later level priced had room at this one, and so had no price here. */
  private double warmPrice(int link, int level) {
    int pricedAt = table.prices.levels[link];
    if (pricedAt == level) {
      return table.prices.values[link];
    }
    return pricedAt > level && pricedAt != LinkTable.OPEN ? 0 : Double.NaN;
  }

  @Override
  public Finish finish(int[] levels, double[] tightness) {
    return new Finish(unsent, new double[0], new double[0][], levels, tightness);
  }
}
