package dev.weir.flink.kafka;

import org.apache.flink.runtime.throwable.ThrowableAnnotation;
import org.apache.flink.runtime.throwable.ThrowableType;
import org.apache.flink.util.ExceptionUtils;

/**
 * The topology topic is not what the job needs it to be. Flink does not restart the job, since that
 * would not help, and the last rates stay in force.
 */
@ThrowableAnnotation(ThrowableType.NonRecoverableError)
public final class LostTopologyException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final String REMEDY = "; start the job without its saved state";

  LostTopologyException(String message) {
    super(message);
  }

  /** Says that the topic does not go on from where the job's state ends. */
  static LostTopologyException outdatedState(String topic, String what) {
    return new LostTopologyException(topic + " " + what + REMEDY);
  }

  /** Tells whether a failure is one that a job with no state would not have. */
  public static boolean isOutdatedState(Throwable failure) {
    // Flink may hand back a copy that has the message but not the class.
    return ExceptionUtils.findThrowableWithMessage(failure, REMEDY).isPresent();
  }
}
