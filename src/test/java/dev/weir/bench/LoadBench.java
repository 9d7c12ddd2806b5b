package dev.weir.bench;

import java.io.IOException;

/**
 * A whole network through the commands: {@code publish} to a running job, {@code snapshot}, and the
 * same file again.
 */
final class LoadBench {
  private LoadBench() {}

  /** Returns the time of the first two commands. */
  static double run(Subject subject, String heap) throws IOException {
    Bench.print(
        "%s: publish to a running job, then snapshot, in heaps of %s", subject.name(), heap);
    try (RunningJob job = new RunningJob(heap)) {
      String broker = "--bootstrap=" + job.connection.bootstrap();
      ProcessBuilder publishing = Subject.weir(heap, "publish", subject.file().toString(), broker);
      Run publish = Run.of(publishing);
      Run snapshot =
          Run.of(Subject.weir(heap, "snapshot", "--format=json", "--timeout=600", broker));
      long offset = job.client.offsets()[0];
      job.awaitEpoch(offset);
      Bench.print(
          "  publish %,.1f s and %,d MB; snapshot %,.1f s and %,d MB; the job wrote %,d allocations, in %,d MB",
          publish.millis() / 1e3,
          publish.peakBytes() >> 20,
          snapshot.millis() / 1e3,
          snapshot.peakBytes() >> 20,
          job.allocations(),
          job.peakBytes() >> 20);
      Run again = Run.of(publishing);
      Bench.print(
          "  publishing it again takes %,.1f s, and writes %,d records",
          again.millis() / 1e3, job.client.offsets()[0] - offset);
      return publish.millis() + snapshot.millis();
    }
  }
}
