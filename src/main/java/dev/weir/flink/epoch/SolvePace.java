package dev.weir.flink.epoch;

import dev.weir.allocation.SolverOptions;
import dev.weir.flink.message.Message;
import dev.weir.model.Method;
import dev.weir.model.Status;
import java.time.Duration;

/**
 * Decides when the job solves again by itself, and when it gives up a solve for newer updates.
 *
 * <p>A solve that ends at a limit publishes safe rates. The job then goes on from them with twice
 * the limits, until it is optimal. Any update takes the place of such a follow-up. Only a link that
 * goes down takes the place of another solve, and never twice in a row, so that rates keep coming.
 */
final class SolvePace {
  /** A solve that has run less long is likely to end sooner than a new one. */
  private static final long LEAST_GIVEN_UP_MILLIS = 100;

  private static final int MOST_DOUBLINGS = 10;

  private final SolverOptions options;
  private final boolean followsUp;
  private int doublings;
  private boolean unfinished;
  private boolean gaveUp;

  /** The last cut that is known to hold an update, and the last with a link that goes down. */
  private long updateIn;

  private long linkDownIn;

  SolvePace(SolverOptions options, boolean followsUp) {
    this.options = options;
    this.followsUp = followsUp && options.method() == Method.NEWTON;
  }

  void receive(Message.Pending pending) {
    updateIn = Math.max(updateIn, pending.cut());
    linkDownIn = pending.linkDown() ? Math.max(linkDownIn, pending.cut()) : linkDownIn;
  }

  /** Tells whether the rates that were last published may not be the best for the last cut. */
  boolean isUnfinished() {
    return unfinished;
  }

  /** Returns the options for a solve of new updates, or for a follow-up. */
  SolverOptions next(boolean changed) {
    doublings = changed ? 0 : Math.min(doublings + 1, MOST_DOUBLINGS);
    Duration limit = options.timeLimit();
    long rounds =
        Math.max(options.rounds(), Math.min(options.rounds(), Integer.MAX_VALUE) << doublings);
    SolverOptions more = options.withRounds(rounds);
    return limit == null ? more : more.withTimeLimit(limit.multipliedBy(1L << doublings));
  }

  /** Tells whether the solve of a cut, which has run so long, should make way for a later cut. */
  boolean shouldGiveUp(long cut, double millis) {
    return doublings > 0
        ? updateIn > cut
        : linkDownIn > cut && !gaveUp && millis >= LEAST_GIVEN_UP_MILLIS;
  }

  void giveUp() {
    gaveUp = doublings == 0;
    unfinished = true;
  }

  void ended(Status status) {
    gaveUp = false;
    unfinished = followsUp && status == Status.ROUND_LIMIT && doublings < MOST_DOUBLINGS;
  }
}
