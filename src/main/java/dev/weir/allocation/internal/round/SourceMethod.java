package dev.weir.allocation.internal.round;

/** The source side of one solve by one method. */
public interface SourceMethod {
  /** Runs the source-gradient stage of a query. */
  Projection gradient(Query<?> query);

  /** Returns the rate of each slot. */
  double[] finish(Finish finish);
}
