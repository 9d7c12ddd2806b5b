package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.groups.GroupBounds;
import dev.weir.allocation.internal.proximal.Program;
import dev.weir.allocation.internal.proximal.ProximalSearch;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.PriceScale;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.SplitQuery;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.allocation.internal.table.PastSearches;
import dev.weir.model.Status;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Runs the searches of one solve, and hands each one's result on to the next. A later search may
 * move traffic, as long as no earlier result gets worse. Keeping the rates ensures that. Two more
 * facts spare later searches from finding them again:
 *
 * <ul>
 *   <li>a link that had a price is full, and carries exactly its load from then on;
 *   <li>a route that was dearer than its source's cheapest is closed.
 * </ul>
 *
 * <p>Both are used only where the price is far above the search's error.
 */
final class Searches {
  /** A link is full from this price on, against the least price that the search resolved. */
  private static final double PRICED = 1e-5;

  /** Telling a full link from an open one needs this accuracy, whatever the tolerance. */
  private static final double LOOSEST = 1e-10;

  private static final double TIGHTEST = 1e-12;

  /** A search that stalls this near its optimum is still a sound base for the next. */
  private static final double USABLE = 1e-7;

  /** Below this water level, the clearing level has found no room. */
  private static final double NO_FOOTHOLD = 1e-5;

  /** The first ease with no prices, in a later program of max-min, and after a small change. */
  private static final double COLD_EASE = 1;

  private static final double NEXT_EASE = 0.3;
  private static final double WARM_EASE = 300;

  final Tasks tasks;
  final Constraints links;
  final double accuracy;

  private final PastSearches past;
  private final Budget budget;
  private SplitReply.Settled settled;

  /** Falls once a search has found that much has changed since the last solve. */
  private double warmEase = WARM_EASE;

  /**
   * How a search ended.
   *
   * @param isSettled whether its centres were handed on; if not, the caller must fill or drop it
   * @param filled the links that it found to be full
   * @param prices their prices
   */
  record Result(Status status, double residual, boolean isSettled, int[] filled, double[] prices) {}

  Searches(
      Tasks tasks,
      LinkTable table,
      GroupBounds groups,
      double tolerance,
      Budget budget,
      boolean carriesAll) {
    this.tasks = tasks;
    links = new Constraints(table, groups);
    past = table.searches;
    this.budget = budget;
    accuracy = Math.max(TIGHTEST, Math.min(tolerance / 10, LOOSEST));
    settled = tasks.ask(new SplitQuery.Start(groups.links(), carriesAll));
    links.load = settled.load();
  }

  private void ask(Query<SplitReply.Settled> query) {
    settled = tasks.ask(query);
    links.load = settled.load();
  }

  SplitReply.Settled settled() {
    return settled;
  }

  /** Returns the height at which this search of the last solve ended, or NaN. */
  double lastHeight(int level, int pass) {
    PastSearches.Ending last = past.get(level, pass);
    return last == null ? Double.NaN : last.height();
  }

  /** Solves a program over the sources that were just opened, and hands its result on. */
  Result run(int level, int pass, Program program, SplitReply.Opened opened) {

    // The published splits fit the loads of this solve only to within the errors of both solves.
    double within = level == Levels.ROUNDING ? 5 * accuracy : accuracy;
    ProximalSearch search =
        new ProximalSearch(tasks, budget, program, start(level, pass, program, opened), within);
    Status status = search.run(opened.load());

    remember(level, pass, status, search, program.height());
    boolean foundRoom = level == Levels.CLEARING && program.height() > NO_FOOTHOLD;
    if (status == Status.ROUND_LIMIT || foundRoom || !(search.residual() <= USABLE)) {
      return new Result(status, search.residual(), false, new int[0], new double[0]);
    }
    double priced = PRICED * search.scale().least();
    int[] filled =
        Vectors.where(
            links.size,
            link ->
                !links.full[link]
                    && Math.abs(search.prices()[link]) > priced
                    && level != Levels.ROUNDING);

    double dearer = level == Levels.ROUNDING ? Double.POSITIVE_INFINITY : 10 * priced;
    settle(filled, search.scale().least() / 2, dearer);
    double[] prices = Vectors.pick(search.prices(), filled);
    Arrays.setAll(
        prices,
        i ->
            Math.min(
                Math.exp(Math.log(Math.abs(prices[i])) + search.scale().logUnit()),
                Double.MAX_VALUE));
    return new Result(status, search.residual(), true, filled, prices);
  }

  /** Marks links as full, and ends the search that is open, if there is one. */
  void settle(int[] filled, double resolved, double dearer) {
    Arrays.stream(filled).forEach(link -> links.full[link] = true);
    ask(new SplitQuery.Settle(filled, resolved, dearer, accuracy));
  }

  private ProximalSearch.Start start(
      int level, int pass, Program program, SplitReply.Opened opened) {
    double logUnit = Double.isFinite(opened.logWorth()) ? opened.logWorth() : 0;
    double[] prices = new double[links.size];
    PastSearches.Ending last = past.get(level, pass);
    if (last == null
        || level == Levels.ROUNDING
        || Math.abs(last.scale().logUnit() - logUnit) > 50) {
      return new ProximalSearch.Start(
          prices, PriceScale.of(logUnit), pass == 0 ? COLD_EASE : NEXT_EASE);
    }
    for (int link = 0; link < prices.length; link++) {
      double price =
          links.capacities[link] > 0 ? last.prices().getOrDefault(links.ids[link], 0.0) : 0;
      prices[link] = links.full[link] || links.isGuarantee(link) == price < 0 ? price : 0;
    }
    warmEase = Math.min(warmEase, Math.max(COLD_EASE, 1 / program.misfit(opened.load(), prices)));
    return new ProximalSearch.Start(prices, last.scale(), warmEase);
  }

  /**
   * A search that ran out of rounds goes on from where it was, and one that stalled starts anew.
   */
  private void remember(int level, int pass, Status status, ProximalSearch search, double height) {
    Map<String, Double> prices = new HashMap<>();
    for (int link : Vectors.where(links.size, link -> search.prices()[link] != 0)) {
      prices.put(links.ids[link], search.prices()[link]);
    }
    boolean sound =
        status != Status.STALLED && Double.isFinite(Vectors.largest(search.prices()) + height);
    past.put(level, pass, sound ? new PastSearches.Ending(prices, search.scale(), height) : null);
  }

  /** Ends a search that is not settled, and keeps nothing of it. */
  void drop() {
    fill(links.load);
  }

  /**
   * Ends a search that is not settled. What it has reached above the settled rates is scaled to fit
   * a room, so earlier levels keep what they got. Returns the links that this fills.
   */
  int[] fill(double[] room) {
    double[] gains = tasks.ask(new SplitQuery.Abandon()).load();
    double[] scales = links.fitting(gains, room);
    ask(new SplitQuery.Fill(scales));
    return Vectors.where(scales.length, link -> scales[link] < 1);
  }
}
