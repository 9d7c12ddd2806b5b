package dev.weir.bench;

import dev.weir.limit.Limiter;
import dev.weir.limit.Limiters;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.testing.Child;
import io.github.bucket4j.Bucket;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Command;

/** What a limiter costs a caller, and how soon it follows the topology. */
@Command(
    name = "limiter",
    description = "Times tryAcquire beside Bucket4j, and a change until it is in force.")
final class LimiterBench implements Callable<Integer> {
  private static final int CALLS = 2_000_000;
  private static final int ROUNDS = 25;
  private static final int CHANGES = 60;
  private static final long RATE = 1_000_000_000;

  @Override
  public Integer call() throws IOException {
    Network network =
        new Network(
            Settings.DEFAULT.withUnit("B/s"),
            List.of(new Link("wan", RATE)),
            List.of(Source.of("s", "wan")));
    try (RunningJob job = new RunningJob(network);
        Limiters limiters = new Limiters(job.connection)) {
      Limiter limiter = limiters.follow("s");
      awaitRate(limiter, RATE);
      cost(limiter);
      delay(job, limiter);
    }
    return 0;
  }

  private static void cost(Limiter limiter) {
    Bucket plain =
        Bucket.builder()
            .withNanosecondPrecision()
            .addLimit(limit -> limit.capacity(RATE / 20).refillGreedy(RATE, Duration.ofSeconds(1)))
            .build();
    Samples ours = new Samples();
    Samples theirs = new Samples();
    for (int round = -ROUNDS / 5; round < ROUNDS; round++) {
      (round < 0 ? new Samples() : ours).add(nanosPerCall(() -> limiter.tryAcquire(1)));
      (round < 0 ? new Samples() : theirs).add(nanosPerCall(() -> plain.tryConsume(1)));
    }
    Bench.print(
        "  tryAcquire %.1f ns, Bucket4j's tryConsume %.1f ns; ratio of medians %.2f",
        ours.median(), theirs.median(), ours.median() / theirs.median());
  }

  private static double nanosPerCall(BooleanSupplier call) {
    long began = System.nanoTime();
    for (int i = 0; i < CALLS; i++) {
      if (!call.getAsBoolean()) {
        throw new IllegalStateException("a bucket ran dry");
      }
    }
    return (double) (System.nanoTime() - began) / CALLS;
  }

  private static void delay(RunningJob job, Limiter limiter) throws IOException {
    Samples falls = new Samples();
    Samples rises = new Samples();
    for (int change = 0; change < CHANGES; change++) {
      falls.add(change(job, limiter, RATE / 2.0));
      rises.add(change(job, limiter, RATE));
    }
    Bench.print("  a fall is in force after %s", falls);
    Bench.print("  a rise, with its hold of 250 ms, after %s", rises);
  }

  private static double change(RunningJob job, Limiter limiter, double capacity)
      throws IOException {
    long began = System.nanoTime();
    job.client.put(new Link("wan", capacity));
    awaitRate(limiter, capacity);
    return Samples.millisSince(began);
  }

  private static void awaitRate(Limiter limiter, double rate) throws IOException {
    for (long began = System.nanoTime(); Math.abs(limiter.rate() / rate - 1) > 1e-6; ) {
      if (Samples.millisSince(began) > Child.PATIENCE.toMillis()) {
        throw new IOException("the limiter has not followed");
      }
      LockSupport.parkNanos(100_000);
    }
  }
}
