package dev.weir.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Scanner;
import java.util.concurrent.TimeUnit;

/**
 * One run of a command, whose output went to a file.
 *
 * @param millis from its start to its end
 * @param solveMillis as it printed them, or NaN
 * @param peakBytes the most memory that it held, where Linux tells
 */
record Run(double millis, double solveMillis, long peakBytes) {
  private static final int NOT_PROVED = 3;

  static Run of(ProcessBuilder command) throws IOException {
    Path out = Files.createTempFile("weir-bench", ".out");
    try {
      command.redirectError(ProcessBuilder.Redirect.INHERIT).redirectOutput(out.toFile());
      long began = System.nanoTime();
      Process process = command.start();
      long peak = 0;
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakBytes(process.pid()));
      }
      double millis = Samples.millisSince(began);
      if (process.exitValue() == NOT_PROVED) {
        Bench.print("  this run's rates are safe, but not proved optimal");
      } else if (process.exitValue() != 0) {
        throw new IOException(command.command() + " ended with status " + process.exitValue());
      }
      try (Scanner text = new Scanner(out, UTF_8)) {
        boolean found = text.findWithinHorizon("\"solveMillis\": *([0-9.eE+-]+)", 0) != null;
        return new Run(
            millis, found ? Double.parseDouble(text.match().group(1)) : Double.NaN, peak);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } finally {
      Files.delete(out);
    }
  }

  static long peakBytes(long pid) {
    try (Scanner status = new Scanner(Path.of("/proc/" + pid + "/status"), UTF_8)) {
      boolean found = status.findWithinHorizon("VmHWM:\\s*(\\d+)", 0) != null;
      return found ? Long.parseLong(status.match().group(1)) << 10 : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
