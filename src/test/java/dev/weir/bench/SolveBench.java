package dev.weir.bench;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.flink.FlinkEngine;
import dev.weir.model.Labels;
import dev.weir.model.Network;
import dev.weir.model.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Times cold solves, in fresh and warm JVMs.")
final class SolveBench implements Callable<Integer> {
  private static final Duration WARM_UP = Duration.ofSeconds(5);

  @Parameters(paramLabel = "NETWORK", arity = "1..*")
  private List<String> networks = List.of();

  @Option(names = "--peer", paramLabel = "COMMAND", description = "Another solver. Repeatable.")
  private List<String> peers = new ArrayList<>();

  @Option(names = "--runs", description = "Runs of each (default 5).")
  private int runs = 5;

  @Option(names = "--heap", description = "Weir's heap (default 1g).")
  private String heap = "1g";

  @Option(names = "--warm", description = "Also time solves in a warm JVM.")
  private boolean warm;

  @Option(names = "--flink", description = "Also compare the two engines' time in rounds.")
  private boolean flink;

  @Override
  public Integer call() throws IOException {
    for (String name : networks) {
      Subject subject = Subject.of(name);
      Bench.print("%s:", name);
      compare(subject);
      if (warm) {
        timeWarm(subject.network());
      }
      if (flink) {
        compareEngines(subject.network());
      }
    }
    return 0;
  }

  private void compare(Subject subject) throws IOException {
    Runs own = new Runs();
    Map<String, Runs> others = new LinkedHashMap<>();
    for (int run = 0; run < runs; run++) {
      own.add(Run.of(Subject.weir(heap, "solve", subject.file().toString(), "--format=json")));
      for (String peer : peers) {
        others.computeIfAbsent(peer, absent -> new Runs()).add(subject.runPeer(peer));
      }
    }
    Bench.print("  fresh JVM, heap of %s: %s", heap, own);
    others.forEach(
        (peer, other) ->
            Bench.print(
                "  %s: %s%n    that is %.1f times the whole command, and %.1f times the solve",
                peer,
                other,
                other.whole.median() / own.whole.median(),
                other.solve.median() / own.solve.median()));
  }

  private void timeWarm(Network network) {
    Result result = LocalEngine.solve(network);
    for (long began = System.nanoTime(); Samples.millisSince(began) < WARM_UP.toMillis(); ) {
      LocalEngine.solve(network);
    }
    Samples times = new Samples();
    for (int run = 0; run < runs; run++) {
      times.add(LocalEngine.solve(network).solveMillis());
    }
    Bench.print(
        "  warm JVM: %s in %d rounds, %s", Labels.of(result.status()), result.rounds(), times);
  }

  /** Times from the end of the first round to the end of the last. */
  private void compareEngines(Network network) throws IOException {
    Samples local = new Samples();
    Samples cluster = new Samples();
    for (int run = 0; run < runs; run++) {
      Stopwatch watch = new Stopwatch();
      // Neither engine is to pay for the other's garbage.
      System.gc();
      LocalEngine.solve(network, SolverOptions.DEFAULT, watch);
      local.add(watch.millis);
      System.gc();
      FlinkEngine.solve(network, SolverOptions.DEFAULT, 2, watch);
      cluster.add(watch.millis);
    }
    Bench.print(
        "  in rounds: local %s; Flink at parallelism 2 %s; ratio %.2f",
        local, cluster, cluster.median() / local.median());
  }

  private static final class Stopwatch implements Progress {
    private long began;
    private volatile double millis;

    @Override
    public void round(long round, double residual) {
      began = round == 1 ? System.nanoTime() : began;
      millis = Samples.millisSince(began);
    }
  }
}
