package dev.weir.allocation.internal.round;

import org.jspecify.annotations.Nullable;

/** What the links send between the levels, when sources split their rates over routes. */
public sealed interface SplitStep extends Step {
  /**
   * Asks what a level's sources could put on each link.
   *
   * @param contested the links that the last survey could overload; null for a level's first
   */
  record Survey(int level, int @Nullable [] contested) implements SplitStep {}

  /**
   * Opens the level that was surveyed.
   *
   * @param shares for each of its links, an equal share of the room that is left
   */
  record Open(int[] links, double[] shares) implements SplitStep {}

  /** How much of a level an iterate settles. Unless that is all, the level is solved again. */
  enum Extent {
    /** Every source that the level could not raise further. */
    ALL,
    /** The sources on the dearest links. The other prices were too low to show beside theirs. */
    DEAREST,
    /** The sources whose ceilings the water passed. No link is full, and no route closes. */
    CEILINGS
  }

  /**
   * Ends a search at its best iterate.
   *
   * @param full the links that all of the level's best answers fill
   * @param height the water level that it reached, under max-min
   * @param accuracy the residual of the iterate
   * @param last whether the best iterate is the present one, and not one that was kept
   */
  record Settle(Extent extent, int[] full, double height, double accuracy, boolean last)
      implements SplitStep {}

  /** Gives up on a level, and asks what its best iterate would add to the loads. */
  record Abandon() implements SplitStep {}

  /** Ends an abandoned level: each route adds its part, times the least scale of its links. */
  record Fill(double[] scales) implements SplitStep {}

  /**
   * Asks for the loads if each source that can goes back to its split of the last solve.
   *
   * @param refused the links on which that has proved worse, so that their sources must not
   * @param noise the fraction within which a rate counts as unchanged
   * @param firm whether a refused link also takes back the splits that moved only by noise
   */
  record Keep(int[] refused, double noise, boolean firm) implements SplitStep {}
}
