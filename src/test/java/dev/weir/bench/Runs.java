package dev.weir.bench;

import java.util.Locale;

/** Several runs of one command. */
final class Runs {
  final Samples whole = new Samples();
  final Samples solve = new Samples();
  private long peakBytes;

  void add(Run run) {
    whole.add(run.millis());
    solve.add(run.solveMillis());
    peakBytes = Math.max(peakBytes, run.peakBytes());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "whole command %s; solve %s; at most %,d MB", whole, solve, peakBytes >> 20);
  }
}
