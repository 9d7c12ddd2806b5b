package dev.weir.allocation.internal.levels;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.SplitQuery;
import dev.weir.allocation.internal.round.SplitReply;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One linear program of a max-min level: raises the water until links fill. The sources on them
 * stop there, and the next program goes on with the others.
 *
 * <p>At each centre the sources are fixed at their rates for the water level, and say how fast each
 * link's load grows with it. The column stands for a further change of the level at that growth.
 */
final class WaterProgram extends HeightProgram {
  private static final double RUNAWAY = 1e6;

  private final Searches searches;

  /** A water level that is known to fit. */
  private double base;

  private double height;
  private double top = Double.POSITIVE_INFINITY;
  private double lastRise;

  /** How many steps in a row have been cut to the longest. */
  private int heldBack;

  private double longestRise = Double.POSITIVE_INFINITY;

  /** Starts at the base, or at a guess if that is a higher number. */
  WaterProgram(Searches searches, double[] room, double[] scale, double base, double guess) {
    super(searches.links, room, scale);
    this.searches = searches;
    this.base = base;
    height = guess > base ? guess : base;
  }

  @Override
  protected Centre recentre(double[] prices, double[] load, double ease) {
    double rise = -change(prices);
    if (Vectors.largest(prices) > RUNAWAY) {
      // No prices fit: the water is too high, though the sources that overload the links grow no
      // more.
      Arrays.fill(prices, 0);
      rise = (base - height) / 2;
    }
    double from = height;
    rise = restrain(Math.max(rise, base - height));
    SplitReply.Raised raised = raise(rise >= top - height ? top : Math.max(base, height + rise));
    lastRise = height == from ? lastRise : height - from;
    if (Vectors.largest(raised.growth()) == 0 && height < top && fits(raised.load())) {
      base = Math.min(raised.nextRise(), top);
      raised = raise(base);
    }
    setColumn(raised, prices, ease);

    return new Centre(raised.load(), height == top || isProved(prices) ? 0 : 1);
  }

  /** Floors and ceilings bend the loads, so that whole steps could jump to and fro for ever. */
  private double restrain(double rise) {
    boolean turns = rise * lastRise < 0;
    heldBack = !turns && Math.abs(rise) > longestRise ? heldBack + 1 : 0;
    if (turns && Math.abs(rise) > Math.abs(lastRise) / 2) {
      longestRise = Math.min(longestRise, Math.abs(rise)) / 2;
    } else if (heldBack > 2) {
      longestRise *= 4;
    }
    return Math.max(-longestRise, Math.min(rise, longestRise));
  }

  private SplitReply.Raised raise(double to) {
    SplitReply.Raised raised = searches.tasks.ask(new SplitQuery.Raise(to));
    top = Math.max(raised.top(), base);
    height = Math.min(to, top);
    return raised;
  }

  private boolean fits(double[] load) {
    return IntStream.range(0, load.length)
        .allMatch(
            link -> sides[link] * (load[link] - room[link]) <= searches.accuracy * scale[link]);
  }

  private int[] overloaded(SplitReply.Raised raised) {
    return Vectors.where(
        room.length,
        link ->
            !full[link]
                && sides[link] > 0
                && raised.load()[link] - room[link] > searches.accuracy * scale[link]);
  }

  private void setColumn(SplitReply.Raised raised, double[] prices, double ease) {
    double[] growth = raised.growth().clone();
    // A link whose sources have all reached their ceilings must still be able to lower the water.
    for (int link : height > base ? overloaded(raised) : new int[0]) {
      growth[link] = Math.max(growth[link], (raised.load()[link] - room[link]) / (height - base));
    }
    if (Vectors.largest(growth) == 0) {
      columns = List.of();
      return;
    }
    int narrowest =
        Vectors.leastAt(
            room.length,
            link ->
                growth[link] > 0 && sides[link] > 0
                    ? scale[link] / growth[link]
                    : Double.MAX_VALUE);
    int first =
        Vectors.leastAt(
            room.length,
            link ->
                growth[link] > 0 && sides[link] > 0
                    ? (room[link] - raised.load()[link]) / growth[link]
                    : Double.MAX_VALUE);
    double size = scale[narrowest] / growth[narrowest];
    setColumn(
        growth,
        first,
        prices,
        ease,
        size,
        -Math.min(size, top - height),
        height > base ? Double.POSITIVE_INFINITY : 0);
  }

  @Override
  public double height() {
    return height;
  }
}
