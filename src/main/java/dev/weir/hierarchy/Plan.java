package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.io.Serializable;

/**
 * How to run a solver.
 *
 * @param schedule the step sizes
 * @param start the first point, which sets the dimension
 * @param stop when to end
 * @param traceEvery the trace keeps each round that is a multiple of this, and the last
 */
public record Plan(Schedule schedule, double[] start, Stop stop, int traceEvery)
    implements Serializable {
  private static final int TRACE_LENGTH = 100;

  /** Copies the start, and refuses one that is empty or not finite. */
  public Plan {
    start = Vectors.finiteCopy("start", start);
    Vectors.require(traceEvery > 0, "traceEvery must be at least 1, but is " + traceEvery);
  }

  /** Makes a plan whose trace keeps at most 100 evenly spaced rounds. */
  public Plan(Schedule schedule, double[] start, Stop stop) {
    this(schedule, start, stop, (stop.rounds() - 1) / TRACE_LENGTH + 1);
  }

  @Override
  public double[] start() {
    return start.clone();
  }
}
