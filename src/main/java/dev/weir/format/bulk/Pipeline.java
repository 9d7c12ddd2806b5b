package dev.weir.format.bulk;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Makes numbered pieces on all cores, and uses them in order, with only a few held at a time. */
public final class Pipeline {
  private Pipeline() {}

  /** Makes one piece, on any thread. */
  public interface Maker<T> {
    T make(int number) throws IOException;
  }

  /** Takes the next piece on the caller's thread, and tells whether more are wanted. */
  public interface User<T> {
    boolean use(T piece) throws IOException;
  }

  public static <T> void run(int pieces, Maker<T> maker, User<T> user) throws IOException {
    if (pieces == 1) {
      user.use(maker.make(0));
      return;
    }
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService threads = Executors.newFixedThreadPool(cores);
    Queue<Future<T>> coming = new ArrayDeque<>();
    try {
      int ordered = 0;
      boolean wanted = true;
      for (int used = 0; used < pieces && wanted; used++) {
        while (ordered < pieces && coming.size() < 3 * cores) {
          int number = ordered++;
          coming.add(threads.submit(() -> maker.make(number)));
        }
        wanted = user.use(coming.remove().get());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } finally {
      coming.forEach(piece -> piece.cancel(false));
      threads.shutdown();
    }
  }
}
