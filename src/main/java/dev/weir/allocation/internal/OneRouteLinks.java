package dev.weir.allocation.internal;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.newton.PriceSearch;
import dev.weir.allocation.internal.oneroute.LevelLinks;
import dev.weir.allocation.internal.oneroute.LevelSearch;
import dev.weir.allocation.internal.oneroute.LevelWants;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.allocation.internal.water.WaterSearch;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import dev.weir.model.Status;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The link side of a solve with one route for each source: one search for each priority in turn,
 * then one for sharing. A link that fills up at a level freezes its sources, which makes the
 * hierarchy exact.
 */
public final class OneRouteLinks implements LinkSide {
  private final LinkTable table;
  private final Settings settings;
  private final double tolerance;
  private final Budget budget;
  private final int[] warmLevels;
  private final double[] warmPrices;
  private int level = -1;
  private int[] links = {};
  private @Nullable LevelSearch search;
  private Status status = Status.OPTIMAL;
  private double worstResidual;
  private double residual;

  public OneRouteLinks(LinkTable table, Settings settings, SolverOptions options) {
    this.table = table;
    this.settings = settings;
    tolerance = options.tolerance();
    budget = new Budget(options);
    warmLevels = table.pricedAt.clone();
    warmPrices = table.prices.clone();
  }

  @Override
  public Step begin() {
    table.forgetPrices();
    return table.begin(Method.NEWTON, settings);
  }

  @Override
  public Step next(List<StepReply> reports) {
    LevelSearch current = search;
    if (current == null) {
      return open(LevelWants.of(reports));
    }
    budget.count();
    Status outcome = current.hear(reports);
    residual = current.residual();
    if (outcome == null && !budget.isSpent()) {
      return current.quote(level, null);
    }
    return close(current, outcome == null ? Status.ROUND_LIMIT : outcome, null);
  }

  private Step open(LevelWants wants) {
    if (markFull(wants)) {
      return survey(null);
    }
    level = wants.level();
    IntArrayList tight = new IntArrayList();
    for (int link = 0; link < table.ids.length; link++) {
      double room = table.capacities[link] - wants.load()[link];
      if (wants.wanted()[link] > Math.max(room, 0)) {
        tight.add(link);
      }
    }
    links = tight.toIntArray();
    double[] warm = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      warm[i] = warmPrice(links[i]);
    }
    LevelLinks own = new LevelLinks(wants, links, table.capacities, settings.alpha());
    LevelSearch opened =
        Levels.isMaxMin(settings, level)
            ? new WaterSearch(own, warm, tolerance)
            : new PriceSearch(own, warm, tolerance);
    if (links.length == 0) {
      return close(opened, Status.OPTIMAL, links);
    }
    if (budget.isSpent()) {
      return close(opened, Status.ROUND_LIMIT, links);
    }
    search = opened;
    return opened.quote(level, links);
  }

  /** A link that a later level priced had room at this one, and so had no price here. */
  private double warmPrice(int link) {
    if (warmLevels[link] == level) {
      return warmPrices[link];
    }
    return warmLevels[link] > level && warmLevels[link] != LinkTable.OPEN ? 0 : Double.NaN;
  }

  /** Marks links that the last level filled without a price. Tells if that outdates the survey. */
  private boolean markFull(LevelWants wants) {
    boolean outdated = false;
    for (int link = 0; link < table.ids.length; link++) {
      double capacity = table.capacities[link];
      if (table.levels[link] == LinkTable.OPEN
          && capacity - wants.load()[link] <= tolerance * capacity) {
        table.levels[link] = level;
        outdated |= wants.wanted()[link] > 0;
      }
    }
    return outdated;
  }

  private Step close(LevelSearch ended, Status outcome, int @Nullable [] unnamed) {
    search = null;
    status = status == Status.OPTIMAL ? outcome : status;
    worstResidual = Math.max(worstResidual, ended.residual());
    for (int i = 0; i < links.length; i++) {
      table.pricedAt[links[i]] = level;
      table.prices[links[i]] = ended.price(i);
      if (ended.fills(i)) {
        table.levels[links[i]] = level;
      }
    }
    Step.Settlement settlement = ended.settlement(level, unnamed);
    if (level < LinkStatus.SHARING) {
      return survey(settlement);
    }
    residual = worstResidual;
    return table.finish(settlement);
  }

  private Step survey(Step.@Nullable Settlement settlement) {
    boolean[] full = new boolean[table.ids.length];
    for (int link = 0; link < full.length; link++) {
      full[link] = table.levels[link] != LinkTable.OPEN;
    }
    return new Step.Survey(settlement, level, full);
  }

  @Override
  public long rounds() {
    return budget.rounds();
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public Status status() {
    return status;
  }
}
