package dev.weir.allocation.internal.round;

/** What a task's sources would send after the gradient stage, before they are projected. */
@FunctionalInterface
public interface Wishes {
  /** Runs the demand-projection stage, before the task takes another step. */
  StepReply project();
}
