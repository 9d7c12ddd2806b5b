package dev.weir.allocation.internal.round;

/** The source tasks, as a solver sees them. */
public interface Tasks {
  /** Sends a query to every task, waits, and returns the sum of their replies. */
  <R extends Reply<R>> R ask(Query<R> query);
}
