package dev.weir.allocation.internal.round;

/** What is left of a task's answer once the source-gradient stage has priced its routes. */
@FunctionalInterface
public interface Projection {
  /** Runs the demand-projection stage, before the task takes another query. */
  Reply<?> project();
}
