package dev.weir.allocation.internal.round;

import dev.weir.model.Status;
import java.util.List;

/** The link side of one solve. It leads: each step that it returns goes to every source task. */
public interface LinkSide {
  Step begin();

  /** Runs the capacity-projection stage on one report from each task, in the order of the tasks. */
  Step next(List<StepReply> reports);

  /** Returns how often prices or rates have gone round. */
  long rounds();

  /** Returns the residual of the last round, or of the whole solve once it has finished. */
  double residual();

  /** Returns the status, once the solve has finished. */
  Status status();
}
