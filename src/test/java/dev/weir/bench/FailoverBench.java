package dev.weir.bench;

import dev.weir.allocation.LocalEngine;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.testing.Child;
import dev.weir.topics.EpochReader;
import dev.weir.topics.Snapshot;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * From the record that cuts a link until a reader holds the whole epoch, for the busiest links in
 * turn.
 */
final class FailoverBench {
  private static final int CUTS = 21;

  /** The first pass meets a job that Java has yet to compile. */
  private static final int PASSES = 3;

  private FailoverBench() {}

  /** Returns the median of the last pass. */
  static double run(Subject subject) throws IOException {
    Bench.print("%s: a busy link is cut, until a reader holds the whole epoch", subject.name());
    List<LinkStatus> statuses = LocalEngine.solve(subject.network()).links();
    List<Link> busiest =
        IntStream.range(0, statuses.size())
            .boxed()
            .sorted(Comparator.comparingDouble(link -> -statuses.get(link).load()))
            .limit(CUTS)
            .map(subject.network().links()::get)
            .toList();
    try (RunningJob job = new RunningJob(subject.network());
        EpochReader reader = job.client.epochs()) {
      long[] offsets = job.client.offsets();
      reader.covering(offsets, Child.PATIENCE);
      double median = 0;
      for (int pass = 1; pass <= PASSES; pass++) {
        median = cutEach(busiest, job.client, reader, offsets);
      }
      return median;
    }
  }

  private static double cutEach(
      List<Link> links, WeirClient client, EpochReader reader, long[] offsets) throws IOException {
    Samples times = new Samples();
    Samples solves = new Samples();
    Samples rounds = new Samples();
    for (Link link : links) {
      long began = System.nanoTime();
      client.put(link.withCapacity(0));
      offsets[0]++;
      Snapshot cut = reader.covering(offsets, Child.PATIENCE);
      times.add(Samples.millisSince(began));
      solves.add(cut.epoch().getSolveMillis());
      rounds.add(cut.epoch().getRounds());
      client.put(link);
      offsets[0]++;
      reader.covering(offsets, Child.PATIENCE);
    }
    Bench.print(
        "  %s; medians: solve %.1f ms, %.0f rounds", times, solves.median(), rounds.median());
    return times.median();
  }
}
