package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.round.SplitStep;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The links' part of {@link CalmSplits}: refuses old splits until the loads are as good as new. */
final class CalmLinks {
  /** From this trip on, splits that moved only by noise are refused too. */
  private static final int FIRM_FROM = 4;

  private static final int MOST_TRIPS = 12;

  private final double[] capacities;
  private final boolean[] full;
  private final double[] solved;
  private final double tolerance;
  private int trips;

  CalmLinks(double[] capacities, boolean[] full, double[] solvedLoads, double tolerance) {
    this.capacities = capacities;
    this.full = full;
    this.solved = solvedLoads;
    this.tolerance = tolerance;
  }

  SplitStep.Keep begin() {
    return new SplitStep.Keep(new int[0], 20 * tolerance, false);
  }

  /** Returns the next step, or null if these loads will do. */
  SplitStep.@Nullable Keep hear(double[] loads) {
    IntArrayList refused = new IntArrayList();
    for (int link = 0; link < loads.length; link++) {
      boolean over =
          loads[link] > Math.max(solved[link], capacities[link]) + tolerance / 2 * capacities[link];
      if (over || (full[link] && loads[link] < solved[link] - 20 * tolerance * capacities[link])) {
        refused.add(link);
      }
    }
    if (refused.isEmpty()) {
      return null;
    }
    int[] links =
        ++trips < MOST_TRIPS ? refused.toIntArray() : IntStream.range(0, loads.length).toArray();
    return new SplitStep.Keep(links, 20 * tolerance, trips >= FIRM_FROM);
  }
}
