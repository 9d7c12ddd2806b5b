package dev.weir.allocation.internal.water;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.oneroute.LevelLinks;
import dev.weir.allocation.internal.oneroute.LevelSearch;
import dev.weir.allocation.internal.oneroute.StallDetector;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.OneRouteQuery;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.model.Status;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the water level h of each link at a max-min level. A source stands at the lowest level on
 * its route:
 *
 * <pre>
 *   rate = clamp(weight * min h - offset, floor, ceiling)
 * </pre>
 *
 * <p>The levels are right when no link is overloaded and each that has one is full. Then every
 * source below its ceiling crosses a full link on which none that could give way stands higher,
 * which is the bottleneck condition (D. Bertsekas and R. Gallager, "Data Networks", section 6.5).
 *
 * <p>Filling one link a round would take hundreds of rounds. So the sources report which link
 * limits whom, and a round fills all links in that picture, from the lowest up. It is exact unless
 * a source meets a bound or changes its limiting link, and the next round corrects for those.
 */
public final class WaterSearch implements LevelSearch {
  private static final double DRY = Double.POSITIVE_INFINITY;

  private final Tasks tasks;
  private final Budget budget;
  private final LevelLinks links;
  private final double tolerance;
  private final Brackets brackets;
  private final StallDetector stall = new StallDetector();

  private double[] trial;
  private double[] heights;
  private double[] load;
  private double residual;

  private @Nullable RisingWeights rising;

  /**
   * Starts from the last solve's levels: NaN for a link that had no part, and 0 for one with room.
   */
  public WaterSearch(
      Tasks tasks, Budget budget, LevelLinks links, double[] warm, double tolerance) {
    this.tasks = tasks;
    this.budget = budget;
    this.links = links;
    this.tolerance = tolerance;
    brackets = new Brackets(links.size);
    trial = new double[links.size];
    for (int link = 0; link < links.size; link++) {
      trial[link] =
          Double.isNaN(warm[link]) ? links.evenHeight(link) : warm[link] > 0 ? warm[link] : DRY;
    }
    accept(Vectors.filled(links.size, DRY), links.wanted);
  }

  @Override
  public Status run() {
    while (true) {
      OneRouteReply.WaterAnswer answer =
          tasks.ask(new OneRouteQuery.WaterQuote(links.level, links.takeUnnamed(), trial));
      accept(trial, answer.load());
      budget.count(residual);
      rising = new RisingWeights(answer.rising(), heights);
      if (residual <= tolerance) {
        return Status.OPTIMAL;
      } else if (stall.isStuck(residual)) {
        return Status.STALLED;
      } else if (budget.isSpent()) {
        return Status.ROUND_LIMIT;
      }
      trial = heights.clone();
      int[] order = IntStream.range(0, links.size).toArray();
      IntArrays.stableSort(order, (one, other) -> Double.compare(heights[one], heights[other]));
      for (int link : order) {
        trial[link] = next(link, rising, answer.nextRise()[link]);
      }
    }
  }

  private void accept(double[] tried, double[] loads) {
    heights = tried;
    load = loads;
    residual = 0;
    for (int link = 0; link < links.size; link++) {
      double miss = heights[link] < DRY ? Math.abs(slack(link)) : -slack(link);
      residual = Math.max(residual, miss / links.capacity[link]);
    }
  }

  private double slack(int link) {
    return links.slack(link, load[link], tolerance);
  }

  /** Returns a link's next level, given those of the links that now stand lower. */
  private double next(int link, RisingWeights weights, double nextRise) {
    double slack = slack(link);
    double shift = weights.shift(link, trial);
    if (Math.abs(slack - shift) <= 1e-2 * tolerance * links.capacity[link]
        && Math.abs(shift) <= tolerance * links.capacity[link]) {
      return heights[link];
    }
    double filled = weights.fill(link, slack, trial);
    if (filled == DRY) {

      // Just above where the next source leaves its floor, the link has a slope again.
      filled = nextRise * (1 + 1e-9) + 1e-3 * links.lowestHeight(link);
    }
    double proposed = Math.max(filled, links.lowestHeight(link));
    if (Math.abs(shift) > Math.abs(slack) / 10) {
      brackets.forget(link);
      return proposed;
    }
    return brackets.confine(link, heights[link], slack, proposed);
  }

  @Override
  public double residual() {
    return residual;
  }

  /** A link that is just full limits nobody, and has the level of the highest source on it. */
  @Override
  public double price(int link) {
    double highest = rising == null || !fills(link) ? 0 : rising.highest(link);
    return heights[link] < DRY ? heights[link] : highest;
  }

  @Override
  public boolean fills(int link) {
    return slack(link) <= tolerance * links.capacity[link];
  }

  @Override
  public OneRouteQuery.Settlement settlement() {
    return links.settlement(heights, load);
  }
}
