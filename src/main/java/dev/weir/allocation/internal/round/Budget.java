package dev.weir.allocation.internal.round;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import java.time.Duration;

/** Counts the rounds of a solve against its limits on rounds and time. */
public final class Budget {
  private final SolverOptions options;
  private final Progress progress;
  private final long began = System.nanoTime();
  private long rounds;

  public Budget(SolverOptions options, Progress progress) {
    this.options = options;
    this.progress = progress;
  }

  /** Counts a round, which left the level that is being solved at this residual. */
  public void count(double residual) {
    progress.round(++rounds, residual);
  }

  public long rounds() {
    return rounds;
  }

  public boolean isSpent() {
    Duration limit = options.timeLimit();
    return rounds >= options.rounds()
        || (limit != null && Duration.ofNanos(System.nanoTime() - began).compareTo(limit) >= 0);
  }
}
