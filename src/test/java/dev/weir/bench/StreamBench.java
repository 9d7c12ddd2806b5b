package dev.weir.bench;

import dev.weir.allocation.LocalEngine;
import dev.weir.avro.Epoch;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "stream", description = "Times updates through a real broker and the job.")
final class StreamBench implements Callable<Integer> {
  private static final int FLOOD_RATE = 20_000;
  private static final int FLOOD_SECONDS = 60;
  private static final Duration PAUSE = Duration.ofMillis(300);

  @Parameters(
      description =
          "Any of latency, link, demand, load, failover, catch-up and flood (default: all but catch-up).")
  private List<String> parts = List.of("latency", "link", "demand", "load", "failover", "flood");

  @Option(names = "--small", paramLabel = "NETWORK", description = "For latency.")
  private String small = "backbone:12:132";

  @Option(names = "--medium", paramLabel = "NETWORK", description = "For link and flood.")
  private String medium = "backbone:300:100000";

  @Option(names = "--large", paramLabel = "NETWORK", description = "For demand and load.")
  private String large = "backbone:300:1000000";

  @Option(names = "--routed", paramLabel = "NETWORK", description = "For failover and catch-up.")
  private String routed = "tunnels:12:132";

  @Option(
      names = "--heap",
      description = "For load and catch-up: the heap of each process (default 2g).")
  private String heap = "2g";

  @Option(names = "--time-limit", description = "For catch-up (default 30s).")
  private String timeLimit = "30s";

  @Option(
      names = "--kcat",
      description = "For link and demand: consume with kcat, and not in Java.")
  private boolean kcat;

  @Option(names = "--peer", paramLabel = "COMMAND", description = "A solver to time beside it.")
  private @Nullable String peer;

  @Option(names = "--peer-runs", description = "Runs of the peer (default 3).")
  private int peerRuns = 3;

  private final SplittableRandom random = new SplittableRandom(1);

  private interface Update {
    void write(int run) throws IOException;
  }

  @Override
  public Integer call() throws IOException {
    for (String part : parts) {
      switch (part) {
        case "latency" -> new LatencyBench().run(Subject.of(small));
        case "link" -> link(Subject.of(medium));
        case "demand" -> demand(Subject.of(large));
        case "load" -> {
          Subject subject = Subject.of(large);
          compare(subject, LoadBench.run(subject, heap));
        }
        case "failover" -> {
          Subject subject = Subject.of(routed);
          compare(subject, FailoverBench.run(subject));
        }
        case "catch-up" -> CatchUpBench.run(Subject.of(routed), heap, timeLimit);
        case "flood" -> flood(Subject.of(medium));
        default -> throw new IllegalArgumentException("no such part: " + part);
      }
    }
    return 0;
  }

  private void link(Subject subject) throws IOException {
    Bench.print(
        "%s: a congested link loses 20%%, until a consumer has the last rate", subject.name());
    List<LinkStatus> statuses = LocalEngine.solve(subject.network()).links();
    List<Link> congested =
        IntStream.range(0, statuses.size())
            .filter(
                i -> statuses.get(i).price() > 0 && statuses.get(i).level() < LinkStatus.SHARING)
            .mapToObj(subject.network().links()::get)
            .toList();
    Samples times;
    try (RunningJob job = new RunningJob(subject.network())) {
      IntFunction<Link> link = run -> congested.get(run % congested.size());
      times =
          time(
              job,
              0,
              14,
              run ->
                  job.client.put(link.apply(run).withCapacity(0.8 * link.apply(run).capacity())));
    }
    compare(subject, times.median());
  }

  private void demand(Subject subject) throws IOException {
    Bench.print(
        "%s, deadband 0.01: one demand changes, until a consumer has the last rate",
        subject.name());
    Samples times;
    try (RunningJob job = new RunningJob(subject.network(), "weir.deadband=0.01")) {
      Update change = run -> job.client.put(changed(subject.network()));
      times = time(job, 20, 31, change);
    }
    compare(subject, times.median());
  }

  private Source changed(Network network) {
    Source source = network.sources().get(random.nextInt(network.sources().size()));
    return source.withDemand(source.demand() * random.nextDouble(0.5, 1.5));
  }

  /** Times some updates, after so many untimed. A pause comes before each. */
  private Samples time(RunningJob job, int untimed, int updates, Update update) throws IOException {
    Samples times = new Samples();
    Samples solves = new Samples();
    Samples rounds = new Samples();
    Samples written = new Samples();
    long offset = job.client.offsets()[0];
    try (RateConsumer consumer = new RateConsumer(job.connection, kcat)) {
      for (int run = 0; run < untimed + updates; run++) {
        consumer.await(job.allocations());
        LockSupport.parkNanos(PAUSE.toNanos());
        long began = System.nanoTime();
        update.write(run);
        Epoch epoch = job.awaitEpoch(++offset);
        consumer.await(job.allocations());
        if (run >= untimed) {
          times.add(Samples.millisSince(began));
          solves.add(epoch.getSolveMillis());
          rounds.add(epoch.getRounds());
          written.add(epoch.getAllocationsWritten());
        }
      }
    }
    Bench.print(
        "  %s; medians: solve %.1f ms, %.0f rounds, %,.0f allocations written",
        times, solves.median(), rounds.median(), written.median());
    return times;
  }

  private void compare(Subject subject, double millis) throws IOException {
    if (peer != null) {
      Runs cold = new Runs();
      for (int run = 0; run < peerRuns; run++) {
        cold.add(subject.runPeer(peer));
      }
      Bench.print(
          "  the peer: %s%n    Weir takes %.3f of its whole command, and %.3f of its solve",
          cold, millis / cold.whole.median(), millis / cold.solve.median());
    }
  }

  private void flood(Subject subject) throws IOException {
    Bench.print(
        "%s: %,d demand updates a second for %d s", subject.name(), FLOOD_RATE, FLOOD_SECONDS);
    try (RunningJob job = new RunningJob(subject.network())) {
      long began = System.nanoTime();
      long sent = 0;
      for (int second = 10; second <= FLOOD_SECONDS; second += 10) {
        Samples lags = new Samples();
        while (Samples.millisSince(began) < second * 1e3) {
          for (double due = Samples.millisSince(began) * FLOOD_RATE / 1e3; sent < due; sent++) {
            job.client.put(changed(subject.network()));
          }
          job.poll(Duration.ofMillis(10)).forEach(epoch -> lags.add(epoch.getLagMillis()));
        }
        Bench.print(
            "  up to %d s, %,d sent: the oldest update of an epoch waited %s", second, sent, lags);
      }
    }
  }
}
