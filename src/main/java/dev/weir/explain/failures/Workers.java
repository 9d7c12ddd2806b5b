package dev.weir.explain.failures;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Shares numbered pieces of work among the cores. */
public final class Workers {
  private Workers() {}

  /** Returns how many threads are worth starting for so many pieces; at least one. */
  public static int countFor(int pieces) {
    return Math.max(1, Math.min(pieces, Runtime.getRuntime().availableProcessors()));
  }

  /**
   * Hands the pieces out in order. Each thread asks for its worker once, by the thread's number.
   */
  public static <W> void share(int pieces, IntFunction<W> workers, ObjIntConsumer<W> work) {
    AtomicInteger taken = new AtomicInteger();
    IntStream.range(0, countFor(pieces))
        .parallel()
        .forEach(
            thread -> {
              W worker = workers.apply(thread);
              for (int next = taken.getAndIncrement();
                  next < pieces;
                  next = taken.getAndIncrement()) {
                work.accept(worker, next);
              }
            });
  }
}
