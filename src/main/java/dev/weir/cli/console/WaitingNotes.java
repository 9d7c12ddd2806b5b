package dev.weir.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;

/** Says every five seconds what a command is waiting for, and nothing if it is done sooner. */
public final class WaitingNotes {
  private static final long PERIOD = Duration.ofSeconds(5).toMillis();

  /** Work that may take long. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private WaitingNotes() {}

  public static <T> T during(PrintWriter notes, String doing, Work<T> work) throws IOException {
    long began = System.nanoTime();
    Timer timer = new Timer("weir-progress", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            notes.println(doing + ", " + Math.round((System.nanoTime() - began) / 1e9) + " s");
          }
        },
        PERIOD,
        PERIOD);
    try {
      return work.run();
    } finally {
      timer.cancel();
    }
  }
}
