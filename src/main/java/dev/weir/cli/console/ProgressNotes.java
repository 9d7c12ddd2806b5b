package dev.weir.cli.console;

import dev.weir.allocation.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Tells of a long solve or sweep every two seconds, and of a short one not at all. */
public final class ProgressNotes implements Progress {
  private static final long INTERVAL = Duration.ofSeconds(2).toNanos();

  private final PrintWriter notes;
  private long last = System.nanoTime();

  public ProgressNotes(PrintWriter notes) {
    this.notes = notes;
  }

  @Override
  public void round(long round, double residual) {
    if (isDue()) {
      notes.printf(Locale.ROOT, "round %,d, residual %.1e%n", round, residual);
    }
  }

  /** Hears where some other long work stands. */
  public void tell(String state) {
    if (isDue()) {
      notes.println(state);
    }
  }

  private synchronized boolean isDue() {
    boolean due = System.nanoTime() - last > INTERVAL;
    last = due ? System.nanoTime() : last;
    return due;
  }
}
