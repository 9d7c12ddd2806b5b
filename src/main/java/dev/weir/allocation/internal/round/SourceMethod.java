package dev.weir.allocation.internal.round;

/** The source side of one solve by one method. */
public interface SourceMethod {
  /** Returns the answer to the step that opened the solve. */
  StepReply open();

  Wishes gradient(Step step);

  /** Returns the rate of each slot. */
  double[] finish(Step.Finish step);
}
