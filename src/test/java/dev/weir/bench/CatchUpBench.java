package dev.weir.bench;

import dev.weir.avro.Epoch;
import dev.weir.model.LinkState;
import dev.weir.model.LinkStatus;
import dev.weir.model.StateOverride;
import dev.weir.testing.Records;
import dev.weir.topics.codec.Encoding;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * Each epoch until the optimal one, after a load and after the link with the highest price is cut.
 */
final class CatchUpBench {
  private CatchUpBench() {}

  static void run(Subject subject, String heap, String timeLimit) throws IOException {
    Bench.print("%s, time limit %s: a load, and then a cut", subject.name(), timeLimit);
    try (RunningJob job = new RunningJob(heap, "weir.time-limit=" + timeLimit)) {
      long began = System.nanoTime();
      job.client.publish(subject.network());
      follow(job, began);
      LinkStatus dearest = dearest(job);
      Bench.print("  %s goes down", dearest.id());
      began = System.nanoTime();
      job.client.put(new StateOverride(dearest.id(), LinkState.DOWN));
      follow(job, began);
      Bench.print("  at most %,d MB", job.peakBytes() >> 20);
    }
  }

  private static void follow(RunningJob job, long began) throws IOException {
    long offset = job.client.offsets()[0];
    Epoch epoch;
    do {
      epoch = job.awaitEpoch(offset);
      Bench.print(
          "  %,.1f s: %s, %d rounds in %,.1f s, %.3f%% served, %,d allocations written",
          Samples.millisSince(began) / 1e3,
          epoch.getStatus(),
          epoch.getRounds(),
          epoch.getSolveMillis() / 1e3,
          100 - 100 * epoch.getTotalShortfall() / epoch.getTotalDemand(),
          epoch.getAllocationsWritten());
    } while (epoch.getStatus().equals("round-limit"));
  }

  private static LinkStatus dearest(RunningJob job) {
    Map<String, LinkStatus> links = new HashMap<>();
    Records.all(job.connection, Topic.LINKS).stream()
        .map(record -> Stamped.of(record, Encoding::link).value())
        .forEach(link -> links.put(link.id(), link));
    return links.values().stream().max(Comparator.comparingDouble(LinkStatus::price)).orElseThrow();
  }
}
