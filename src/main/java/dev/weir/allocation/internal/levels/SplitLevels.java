package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Curve;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.groups.GroupBounds;
import dev.weir.allocation.internal.groups.HeightTables;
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
import dev.weir.model.GroupTree;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Status;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves levels when sources have several routes or belong to groups. Each is a program for the
 * proximal method.
 */
public final class SplitLevels implements LevelSolver {
  /** A link has room in the audit if this part of it is free. */
  private static final double AUDITED = 1e-6;

  private final Searches searches;
  private final Constraints links;
  private final GroupBounds groups;
  private final Settings settings;
  private final double tolerance;
  private int level = -1;

  /** How many searches the level has had. */
  private int passes;

  /** Demands may fill the links, and later levels only reach the target load. */
  private double utilisation = 1;

  /** Without one level's best answers, later ones can only be filled roughly too. */
  private @Nullable Status abandoned;

  /** Takes a tree with no groups if no source names one. */
  public SplitLevels(
      Tasks tasks,
      LinkTable table,
      GroupTree tree,
      Settings settings,
      double tolerance,
      Budget budget) {
    this.settings = settings;
    this.tolerance = tolerance;
    groups = new GroupBounds(tree, table.ids.length);
    searches = new Searches(tasks, table, groups, tolerance, budget, false);
    links = searches.links;
  }

  @Override
  public boolean hasWork(int asked) {
    SplitReply.Settled settled = searches.settled();
    if (Levels.raisesRates(asked)) {
      return settled.hasWork(asked);
    } else if (asked == Levels.PEAK) {
      utilisation = settings.targetLoad();
    }
    int done = asked == level ? passes : 0;
    if (abandoned != null || asked > Levels.GUARANTEES) {
      return abandoned == null
          && unmet(asked).length > 0
          && (done == 0 || settings.shortfall() == Shortfall.MAX_MIN);
    }
    boolean moves = settled.hasWork(Levels.PREFERENCE);
    return switch (asked) {
      case Levels.PEAK ->
          done == 0
              && mayCool()
              && IntStream.range(0, links.real).noneMatch(link -> links.full[link]);
      case Levels.CLEARING -> settled.hasWork(asked) && mayStarve();
      case Levels.PREFERENCE -> done == 0 && moves;
      case Levels.ROUNDING ->
          moves
              && done < 2
              && (settled.splits() > mostSplits() || (done == 0 && settled.published() > 0));
      default -> done == 0;
    };
  }

  /** Returns the guarantees of a level that may yet be promised more. */
  private int[] unmet(int asked) {
    return Vectors.where(
        links.size,
        link ->
            links.isGuarantee(link)
                && links.depths[link] == asked - Levels.GUARANTEES
                && !links.full[link]
                && links.promised[link] < links.capacities[link]);
  }

  private boolean mayCool() {
    return (searches.settled().hasWork(Levels.PREFERENCE) || hasGuarantees())
        && links.peak() > settings.targetLoad() + 10 * searches.accuracy;
  }

  private boolean hasGuarantees() {
    return IntStream.range(0, links.size).anyMatch(links::isGuarantee);
  }

  /** Tells whether a source that is not known to be blocked may still have no room. */
  private boolean mayStarve() {
    return Arrays.stream(links.tight(utilisation))
        .anyMatch(link -> !links.full[link] || hasGuarantees());
  }

  /** A vertex of the program splits at most one source for each link that has no room. */
  private int mostSplits() {
    return Math.max(links.tight(utilisation).length, searches.settled().sources() / 100);
  }

  @Override
  public LevelResult solve(int asked) {
    passes = asked == level ? passes : 0;
    level = asked;
    LevelResult result =
        level == Levels.AUDIT ? audit() : level == Levels.EXCESS ? excess() : search();
    passes++;
    // A link that the target fills is reported as full in sharing, unless nothing is shared.
    boolean cools = level == Levels.PEAK || level == Levels.EXCESS;
    return cools && settings.sharing() == Sharing.NONE
        ? LevelResult.filling(result.status(), result.residual(), new int[0], 0)
        : result;
  }

  /** Each link's excess is unique, so a link above the target is full, even with no price. */
  private LevelResult excess() {
    LevelResult result = mayCool() ? search() : LevelResult.NOTHING;
    double[] limits = links.scaled(utilisation * (1 + 1e-7));
    int[] over =
        Vectors.where(links.real, link -> !links.full[link] && links.load[link] >= limits[link]);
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
    int[] guarantees = unmet(level);
    int blocked = searches.settled().blocked();
    Searches.Result result = searches.run(level, passes, program, opened);
    boolean stopsSome = result.filled().length > 0 || searches.settled().blocked() > blocked;
    if ((level == Levels.CLEARING && !stopsSome)
        || (level == Levels.ROUNDING && !result.isSettled())) {
      // The settled flows stay, since these two levels change no level's result.
      searches.drop();
      return LevelResult.NOTHING;
    } else if (!result.isSettled()) {
      return giveUp(result.status(), result.residual());
    }
    boolean even = program instanceof EvenGuaranteeProgram;
    Arrays.stream(guarantees)
        .forEach(
            link -> links.promised[link] = (even ? program.height() : 1) * links.capacities[link]);
    if (!stopsSome && (even || Levels.isMaxMin(settings, level)) && hasWork(level)) {
      open(false);
      return giveUp(Status.STALLED, 1);
    }
    return describe(result, program);
  }

  /** Only the levels that raise rates give links their prices. */
  private LevelResult describe(Searches.Result result, Program program) {
    Status status = result.residual() <= tolerance ? Status.OPTIMAL : Status.STALLED;
    int[] filled = level == Levels.PREFERENCE ? new int[0] : result.filled();
    return Levels.raisesRates(level) && !Levels.isMaxMin(settings, level)
        ? LevelResult.filling(status, result.residual(), filled, result.prices())
        : LevelResult.filling(
            status, result.residual(), filled, Levels.raisesRates(level) ? program.height() : 0);
  }

  private SplitReply.Opened open(boolean first) {
    boolean grouped = groups.links().links().length > 0;
    Curve[] heights = {};
    if (first && grouped && Levels.raisesRates(level)) {
      double[] kept = new double[links.size - links.real];
      Arrays.setAll(
          kept, k -> Math.min(links.promised[links.real + k], links.load[links.real + k]));
      heights = HeightTables.of(groups, kept, searches.tasks.ask(new SplitQuery.Survey(level)));
    }
    double[] shares = {};
    if (first && (level == Levels.SHARING || heights.length > 0)) {
      double[] counts = searches.tasks.ask(new SplitQuery.Count(level)).load();
      double[] room = links.room(utilisation);
      shares = new double[room.length];
      Arrays.setAll(
          shares,
          link ->
              links.isGuarantee(link)
                  ? Double.POSITIVE_INFINITY
                  : Math.max(room[link] - links.load[link], 1e-3 * room[link])
                      / Math.max(counts[link], 1));
    }
    return searches.tasks.ask(new SplitQuery.Open(level, first, shares, heights));
  }

  private Program program(SplitReply.Opened opened) {
    double[] room = links.room(utilisation);
    double[] scale = links.scaled(Math.max(utilisation, links.peak()));
    if (Levels.isMaxMin(settings, level)) {
      return new WaterProgram(
          searches, room, scale, opened.height(), searches.lastHeight(level, passes));
    } else if (level > Levels.GUARANTEES) {
      return settings.shortfall() == Shortfall.MAX_MIN
          ? new EvenGuaranteeProgram(links, unmet(level))
          : new GuaranteeProgram(links, unmet(level));
    }
    return switch (level) {
      case Levels.PEAK -> new PeakProgram(links, utilisation, links.peak());
      case Levels.EXCESS -> new ExcessProgram(links, utilisation);
      case Levels.ROUNDING -> new RoundingProgram(links, room, scale, mostSplits());
      default -> new Program(room, scale, links.full, links.sides());
    };
  }

  /**
   * Ends a level with what fits of its last flows. Under max-min, those above the water get more.
   */
  private LevelResult giveUp(Status status, double residual) {
    int[] filled = searches.fill(links.room(utilisation));
    if (abandoned == null && Levels.isMaxMin(settings, level)) {
      open(true);
      filled = Vectors.join(filled, searches.fill(links.room(utilisation)));
    }
    abandoned = status;
    return LevelResult.filling(
        status, residual > tolerance && residual < 1 ? residual : 1, filled, 0);
  }

  /** Checks, without the prices, that no source that could grow has a route with room. */
  private LevelResult audit() {
    SplitQuery.Audit audit = new SplitQuery.Audit(spare(1), spare(utilisation));
    return searches.tasks.ask(audit).sources() == 0
        ? LevelResult.NOTHING
        : LevelResult.filling(Status.STALLED, 1, new int[0], 0);
  }

  private double[] spare(double upTo) {
    double[] spare = links.scaled(upTo);
    Arrays.setAll(
        spare,
        link ->
            links.isGuarantee(link)
                ? 1
                : spare[link] - AUDITED * links.capacities[link] - links.load[link]);
    return spare;
  }

  /** A search may have left a link just over its capacity, so its routes are scaled down to fit. */
  @Override
  public Finish finish(int[] levels, double[] tightness) {
    double[] scales = new double[links.size];
    Arrays.setAll(
        scales,
        link ->
            links.isGuarantee(link) || links.load[link] <= links.capacities[link] * (1 + 1e-14)
                ? 1
                : links.capacities[link] / links.load[link]);
    boolean fits = Arrays.stream(scales).allMatch(scale -> scale == 1);
    return new Finish(null, fits ? new double[0] : scales, new double[0][], levels, tightness);
  }
}
