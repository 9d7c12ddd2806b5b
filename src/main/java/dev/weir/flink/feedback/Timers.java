package dev.weir.flink.feedback;

import java.time.Duration;
import org.apache.flink.api.common.operators.ProcessingTimeService.ProcessingTimeCallback;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;

/** Timers that run in an operator's own thread, have no key, and are not checkpointed. */
@SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer does.
public final class Timers {
  private Timers() {}

  /** Calls back once, at a time in milliseconds since 1970. */
  public static void at(
      AbstractStreamOperator<?> operator, long time, ProcessingTimeCallback call) {
    operator.getProcessingTimeService().registerTimer(time, call);
  }

  /** Calls back after each pause, until the task ends. */
  public static void every(
      AbstractStreamOperator<?> operator, Duration pause, ProcessingTimeCallback call) {
    operator
        .getProcessingTimeService()
        .scheduleWithFixedDelay(call, pause.toMillis(), pause.toMillis());
  }
}
