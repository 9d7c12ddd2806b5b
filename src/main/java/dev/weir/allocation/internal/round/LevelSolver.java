package dev.weir.allocation.internal.round;

/** Solves levels for the driver. It keeps what each level hands on to the next. */
public interface LevelSolver {
  /** Tells whether a level still has work. The driver asks in the order of the levels. */
  boolean hasWork(int level);

  /** Solves a level, or as much of it as one search can. */
  LevelResult solve(int level);

  /** Ends the solve, given where each link filled up and how tight it is. */
  Finish finish(int[] levels, double[] tightness);
}
