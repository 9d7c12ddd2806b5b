package dev.weir.flink.epoch;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.Tasks;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a solver, which is written as a loop that asks and waits, inside an operator, which must not
 * wait. The solver has a thread of its own, but the two take turns and never run at once.
 */
final class SolveThread implements AutoCloseable {
  private final Thread thread;
  private final Semaphore solversTurn = new Semaphore(0);
  private final Semaphore operatorsTurn = new Semaphore(0);
  private @Nullable Query<?> query;
  private List<Reply<?>> replies = List.of();
  private @Nullable Outcome outcome;
  private @Nullable Throwable failure;

  SolveThread(Function<Tasks, Outcome> solver) {
    thread = new Thread(() -> run(solver), "weir-solver");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (ended, cause) -> {
          failure = cause;
          operatorsTurn.release();
        });
  }

  private void run(Function<Tasks, Outcome> solver) {
    outcome = solver.apply(this::ask);
    query = null;
    operatorsTurn.release();
  }

  private <R extends Reply<R>> R ask(Query<R> asked) {
    query = asked;
    operatorsTurn.release();
    try {
      solversTurn.acquire();
    } catch (InterruptedException e) {
      throw new CancellationException("the solve was given up");
    }
    return Reply.<R>sum(replies);
  }

  /** Starts the solver. Returns its first query, or null if it has ended. */
  @Nullable Query<?> start() {
    thread.start();
    return await();
  }

  /** Gives the solver the replies to its query. Returns the next, or null if it has ended. */
  @Nullable Query<?> resume(List<Reply<?>> all) {
    replies = all;
    solversTurn.release();
    return await();
  }

  private @Nullable Query<?> await() {
    operatorsTurn.acquireUninterruptibly();
    if (failure != null) {
      throw new IllegalStateException("the solver failed", failure);
    }
    return query;
  }

  Outcome outcome() {
    return requireNonNull(outcome);
  }

  /** Ends a solver that is waiting for replies. */
  @Override
  public void close() {
    thread.interrupt();
  }
}
