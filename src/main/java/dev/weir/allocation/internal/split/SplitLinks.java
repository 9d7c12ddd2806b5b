package dev.weir.allocation.internal.split;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.interior.ContestedLinks;
import dev.weir.allocation.internal.interior.InteriorSearch;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.InteriorReply;
import dev.weir.allocation.internal.round.InteriorStep;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.round.SplitStep;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import dev.weir.model.Status;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The link side of a solve with several routes. It takes the levels in turn: each priority,
 * sharing, and the preference for earlier routes. A level passes on only what all its best answers
 * share:
 *
 * <ul>
 *   <li>each rate, as a floor;
 *   <li>the links that they all fill, which carry exactly that load from then on;
 *   <li>the routes that none of them uses, which are closed for good.
 * </ul>
 *
 * <p>Splits stay free, so a source can move aside for a later level. A max-min level is a sequence
 * of linear programs. Each raises the water until links fill, and the sources on them stop there.
 */
public final class SplitLinks implements LinkSide {
  /** The links of a level form a dense matrix, which at this size takes half a gigabyte. */
  public static final int MOST_CONTESTED = 6000;

  /** Telling a full link from an open one needs this accuracy, whatever the tolerance. */
  private static final double LOOSEST = 1e-8;

  /** A level that stalls this near its optimum is still a sound base for the next. */
  private static final double USABLE = 1e-6;

  private final LinkTable table;
  private final Settings settings;
  private final double tolerance;
  private final double accuracy;
  private final Budget budget;
  private final double[] lastPrices;
  private final boolean[] full;

  private int level = -1;
  private boolean repeats;
  private int @Nullable [] links;
  private @Nullable LevelSurvey survey;
  private @Nullable InteriorSearch search;
  private @Nullable CalmLinks calm;
  private double lowestTop;
  private boolean abandoned;
  private Status status = Status.OPTIMAL;
  private double worstResidual;

  public SplitLinks(LinkTable table, Settings settings, SolverOptions options) {
    this.table = table;
    this.settings = settings;
    tolerance = options.tolerance();
    accuracy = Math.min(tolerance, LOOSEST);
    budget = new Budget(options);
    lastPrices = table.prices.clone();
    full = new boolean[lastPrices.length];
  }

  @Override
  public Step begin() {
    table.forgetPrices();
    return table.begin(Method.NEWTON, settings).again(null, Step.Splitting.YES);
  }

  @Override
  public Step next(List<StepReply> replies) {
    StepReply kind = replies.get(0);
    if (kind instanceof InteriorReply) {
      return iterate(replies);
    }
    if (kind instanceof SplitReply.Settled) {
      return nextLevel(StepReply.as(SplitReply.Settled.class, replies));
    }
    if (kind instanceof SplitReply.Wants) {
      return open(
          new LevelSurvey(StepReply.as(SplitReply.Wants.class, replies), table.capacities, full));
    }
    double[] loads =
        Vectors.sum(StepReply.as(SplitReply.Loads.class, replies), SplitReply.Loads::load);
    if (calm == null) {
      return fill(loads);
    }
    Step again = calm.hear(loads);
    return again == null ? finish(loads) : again;
  }

  private Step nextLevel(List<SplitReply.Settled> tasks) {
    int pending = 0;
    for (SplitReply.Settled task : tasks) {
      pending |= task.levels();
    }
    level = Integer.numberOfTrailingZeros(pending & (~0 << (repeats ? level : level + 1)));
    links = null;
    if (level < Levels.PREFERENCE || (level == Levels.PREFERENCE && !abandoned)) {
      return new SplitStep.Survey(level, null);
    }
    double[] loads = Vectors.sum(tasks, SplitReply.Settled::load);
    if (abandoned) {
      return finish(loads);
    }
    calm = new CalmLinks(table.capacities, full, loads, accuracy);
    return calm.begin();
  }

  /** Surveys again for as long as that frees many links, since each costs more in the level. */
  private Step open(LevelSurvey wants) {
    int[] asked = links;
    int[] contested = wants.contested();
    if (asked == null || contested.length < 0.95 * asked.length) {
      links = contested;
      return new SplitStep.Survey(level, contested);
    }
    survey = wants;
    links = wants.stillUsed(asked);
    if (links.length == 0 || (level < Levels.PREFERENCE && !wants.hasRisers())) {
      repeats = false;
      return new SplitStep.Settle(SplitStep.Extent.ALL, new int[0], 0, 0, false);
    }
    return new SplitStep.Open(links, wants.shares(links));
  }

  /** Tells whether a step opens a level that has more links than the method takes. */
  public static boolean isTooLarge(Step step) {
    return step instanceof SplitStep.Open open && open.links().length > MOST_CONTESTED;
  }

  private Step iterate(List<StepReply> replies) {
    InteriorSearch current = search;
    if (current == null) {
      return start(replies);
    }
    Step step = current.hear(replies);
    if (replies.get(0) instanceof InteriorReply.Linearised) {
      budget.count();
    }
    if (step == null) {
      return close(current, Status.STALLED);
    }
    boolean kept = step instanceof InteriorStep.Correct;
    return kept && budget.isSpent() ? close(current, Status.ROUND_LIMIT) : step;
  }

  private Step start(List<StepReply> opened) {
    if (abandoned || budget.isSpent()) {
      return abandon(Status.ROUND_LIMIT, 1);
    }
    lowestTop = Double.POSITIVE_INFINITY;
    for (InteriorReply.Scales task : StepReply.as(InteriorReply.Scales.class, opened)) {
      lowestTop = Math.min(lowestTop, task.lowestTop());
    }
    ContestedLinks problem = requireNonNull(survey).problem(requireNonNull(links));
    search =
        new InteriorSearch(
            problem, Participants.goal(settings, level), settings.alpha(), accuracy, opened);
    return requireNonNull(search.attempt());
  }

  private Step close(InteriorSearch ended, Status unproved) {
    search = null;
    InteriorSearch.Solution best = ended.best();
    if (best.residual() > USABLE) {
      return abandon(unproved, best.residual());
    }
    note(best.residual() <= tolerance ? Status.OPTIMAL : unproved, best.residual());
    boolean water = Levels.isMaxMin(settings, level);
    double near = Math.max(best.residual(), accuracy / 10);
    if (water && best.height() > lowestTop * (1 + 4 * near)) {
      repeats = true;
      return new SplitStep.Settle(
          SplitStep.Extent.CEILINGS, new int[0], best.height(), near, ended.endedOnBest());
    }
    int[] filled = markFull(best, near);
    repeats = water || best.partial();
    if (repeats && filled.length == 0) {
      repeats = false;
      note(Status.STALLED, 1);
    }
    SplitStep.Extent extent = repeats && !water ? SplitStep.Extent.DEAREST : SplitStep.Extent.ALL;
    return new SplitStep.Settle(extent, filled, best.height(), near, ended.endedOnBest());
  }

  private int[] markFull(InteriorSearch.Solution best, double near) {
    IntArrayList filled = new IntArrayList();
    for (int i = 0; i < best.slack().length; i++) {
      int link = requireNonNull(links)[i];
      boolean shows = !best.partial() || best.prices()[i] >= best.leastWorth();
      if (shows && best.slack()[i] <= near * table.capacities[link]) {
        filled.add(link);
        full[link] = true;
        double price = best.prices()[i] > 100 * near * best.leastWorth() ? best.prices()[i] : 0;
        record(link, Levels.isMaxMin(settings, level) ? best.height() : price);
      }
    }
    return filled.toIntArray();
  }

  /** A price that moved only by noise stays, so that a stream writes nothing for it. */
  private void record(int link, double price) {
    if (level < Levels.PREFERENCE && table.levels[link] == LinkTable.OPEN) {
      table.levels[link] = level;
      table.pricedAt[link] = level;
      table.prices[link] =
          Math.abs(price - lastPrices[link]) <= 20 * accuracy * price ? lastPrices[link] : price;
    }
  }

  private void note(Status outcome, double residual) {
    status = status == Status.OPTIMAL ? outcome : status;
    worstResidual = Math.max(worstResidual, Math.min(residual, 1));
  }

  /** Without this level's best answers, later ones can only be filled roughly too. */
  private Step abandon(Status outcome, double residual) {
    note(outcome, residual);
    abandoned = true;
    repeats = false;
    return new SplitStep.Abandon();
  }

  private Step fill(double[] extra) {
    double[] scales = new double[extra.length];
    for (int link = 0; link < extra.length; link++) {
      double left = requireNonNull(survey).left(link);
      scales[link] = extra[link] > left ? left / extra[link] : 1;
      if (scales[link] < 1) {
        record(link, 0);
      }
    }
    return new SplitStep.Fill(scales);
  }

  /** Rounding may have left a link just over its capacity, so its routes are scaled down to fit. */
  private Step finish(double[] loads) {
    double[] scales = new double[loads.length];
    boolean over = false;
    for (int link = 0; link < loads.length; link++) {
      scales[link] =
          loads[link] > table.capacities[link] ? table.capacities[link] / loads[link] : 1;
      over |= scales[link] < 1;
    }
    return table.finish(
        new Step.Settlement(Levels.PREFERENCE, null, new double[0], over ? scales : new double[0]));
  }

  @Override
  public long rounds() {
    return budget.rounds();
  }

  @Override
  public double residual() {
    return search == null ? worstResidual : Math.min(search.best().residual(), 1);
  }

  @Override
  public Status status() {
    return status;
  }
}
