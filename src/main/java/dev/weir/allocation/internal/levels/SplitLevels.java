package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.proximal.Program;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.LevelResult;
import dev.weir.allocation.internal.round.LevelSolver;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.SplitQuery;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Settings;
import dev.weir.model.Status;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves levels when sources have several routes. Each is a program for the proximal method. */
public final class SplitLevels implements LevelSolver {
  /** A link has room in the audit if this part of it is free. */
  private static final double AUDITED = 1e-6;

  private final Searches searches;
  private final Settings settings;
  private final double tolerance;
  private int level = -1;

  /** How many searches the level has had. */
  private int passes;

  /** Without one level's best answers, later ones can only be filled roughly too. */
  private @Nullable Status abandoned;

  public SplitLevels(
      Tasks tasks, LinkTable table, Settings settings, double tolerance, Budget budget) {
    this.settings = settings;
    this.tolerance = tolerance;
    searches = new Searches(tasks, table, tolerance, budget, false);
  }

  @Override
  public boolean hasWork(int asked) {
    SplitReply.Settled settled = searches.settled();
    if (Levels.raisesRates(asked) || abandoned != null) {
      return Levels.raisesRates(asked) && settled.hasWork(asked);
    }
    int done = asked == level ? passes : 0;
    boolean moves = settled.hasWork(Levels.PREFERENCE);
    return switch (asked) {
      case Levels.PEAK -> done == 0 && mayCool() && !searches.hasFullLinks();
      case Levels.CLEARING ->
          settled.hasWork(asked) && Arrays.stream(tight()).anyMatch(link -> !searches.full[link]);
      case Levels.PREFERENCE -> done == 0 && moves;
      case Levels.ROUNDING ->
          moves
              && done < 2
              && (settled.splits() > mostSplits() || (done == 0 && settled.published() > 0));
      default -> done == 0;
    };
  }

  private boolean mayCool() {
    return searches.settled().hasWork(Levels.PREFERENCE)
        && searches.peak() > settings.targetLoad() + 10 * searches.accuracy;
  }

  /** Returns the links that have no room left for sharing. */
  private int[] tight() {
    double[] room = searches.room(settings.targetLoad());
    double[] load = searches.settled().load();
    return Vectors.where(
        room.length, link -> load[link] > 0 && load[link] >= room[link] * (1 - 1e-8));
  }

  /** A vertex of the program splits at most one source for each link that has no room. */
  private int mostSplits() {
    return Math.max(tight().length, searches.settled().sources() / 200);
  }

  @Override
  public LevelResult solve(int asked) {
    passes = asked == level ? passes : 0;
    level = asked;
    LevelResult result =
        level == Levels.AUDIT ? audit() : level == Levels.EXCESS ? excess() : search();
    passes++;
    return result;
  }

  /** Each link's excess is unique, so a link at or above the target is full, even with no price. */
  private LevelResult excess() {
    LevelResult result = mayCool() ? search() : LevelResult.NOTHING;
    double[] limits = searches.scaled(settings.targetLoad() * (1 + 1e-7));
    double[] load = searches.settled().load();
    int[] over =
        Vectors.where(load.length, link -> !searches.full[link] && load[link] >= limits[link]);
    searches.settle(over, 0, 0);
    return LevelResult.filling(
        result.status(), result.residual(), Vectors.join(result.links(), over), 0);
  }

  private LevelResult search() {
    SplitReply.Opened opened = open(passes == 0);
    if (abandoned != null) {
      return giveUp(abandoned, 1);
    }
    Program program = program(opened);
    Searches.Result result = searches.run(level, passes, program, opened);
    if (result.filled().length == 0
        && (level == Levels.CLEARING || (level == Levels.ROUNDING && !result.isSettled()))) {
      // The settled flows stay: they are optimal, and these two levels only tidy up.
      searches.drop();
      return LevelResult.NOTHING;
    } else if (!result.isSettled()) {
      return giveUp(result.status(), result.residual());
    }
    Status status = result.residual() <= tolerance ? Status.OPTIMAL : Status.STALLED;
    if (!Levels.raisesRates(level)) {
      return LevelResult.filling(
          status, result.residual(), level == Levels.PREFERENCE ? new int[0] : result.filled(), 0);
    } else if (!Levels.isMaxMin(settings, level)) {
      return LevelResult.filling(status, result.residual(), result.filled(), result.prices());
    } else if (result.filled().length > 0 || !searches.settled().hasWork(level)) {
      return LevelResult.filling(status, result.residual(), result.filled(), program.height());
    }
    open(false);
    return giveUp(Status.STALLED, 1);
  }

  private double[] room() {
    return searches.room(level < Levels.SHARING ? 1 : settings.targetLoad());
  }

  private SplitReply.Opened open(boolean first) {
    double[] shares = {};
    if (first && level == Levels.SHARING) {
      double[] counts = searches.tasks.ask(new SplitQuery.Count()).load();
      double[] load = searches.settled().load();
      double[] room = room();
      shares = new double[room.length];
      Arrays.setAll(
          shares,
          link -> Math.max(room[link] - load[link], 1e-3 * room[link]) / Math.max(counts[link], 1));
    }
    return searches.tasks.ask(new SplitQuery.Open(level, first, shares));
  }

  private Program program(SplitReply.Opened opened) {
    double target = settings.targetLoad();
    double[] scale =
        searches.scaled(level < Levels.SHARING ? 1 : Math.max(target, searches.peak()));
    if (Levels.isMaxMin(settings, level)) {
      return new WaterProgram(
          searches, room(), scale, opened.height(), searches.lastHeight(level, passes));
    }
    return switch (level) {
      case Levels.PEAK -> new PeakProgram(searches, target, searches.peak());
      case Levels.EXCESS -> new ExcessProgram(searches, target);
      case Levels.ROUNDING -> new RoundingProgram(room(), scale, searches.full, mostSplits());
      default -> new Program(room(), scale, searches.full);
    };
  }

  /**
   * Ends a level with what fits of its last flows. Under max-min, those above the water get more.
   */
  private LevelResult giveUp(Status status, double residual) {
    int[] filled = searches.fill(room());
    if (abandoned == null && Levels.isMaxMin(settings, level)) {
      open(true);
      filled = Vectors.join(filled, searches.fill(room()));
    }
    abandoned = status;
    return LevelResult.filling(
        status, residual > tolerance && residual < 1 ? residual : 1, filled, 0);
  }

  /** Checks, without the prices, that no source that could grow has a route with room. */
  private LevelResult audit() {
    SplitQuery.Audit audit = new SplitQuery.Audit(spare(1), spare(settings.targetLoad()));
    return searches.tasks.ask(audit).sources() == 0
        ? LevelResult.NOTHING
        : LevelResult.filling(Status.STALLED, 1, new int[0], 0);
  }

  private double[] spare(double utilisation) {
    double[] spare = searches.scaled(utilisation - AUDITED);
    Vectors.addScaled(spare, -1, searches.settled().load());
    return spare;
  }

  /** A search may have left a link just over its capacity, so its routes are scaled down to fit. */
  @Override
  public Finish finish(int[] levels, double[] tightness) {
    double[] load = searches.settled().load();
    double[] capacities = searches.table.capacities;
    double[] scales = new double[searches.peak() > 1 + 1e-14 ? load.length : 0];
    Arrays.setAll(
        scales, link -> load[link] > capacities[link] ? capacities[link] / load[link] : 1);
    return new Finish(null, scales, new double[0][], levels, tightness);
  }
}
