package dev.weir.bench;

import dev.weir.allocation.Backbones;
import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.ChangingSources;
import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.round.OneRouteQuery;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Network;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One task's share of one round of sharing, in which every source takes part, beside a plain read
 * of as many bytes as the round reads for its sources.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class RoundBench {
  private static final int TERMS_PER_SOURCE = 3;

  @Param({"1000000", "10000000"})
  public int sources;

  private ChangingSources side;
  private OneRouteQuery.Quote quote;
  private double[] memory;

  /** Runs a solve up to its last round, which the benchmarks repeat. */
  @Setup
  public void solve() {
    Network network = Backbones.backbone(300, sources, 1);
    side = new ChangingSources();
    network.sources().forEach(source -> side.add(source.withDemand(0)));
    Tasks recording =
        new Tasks() {
          @Override
          public <R extends Reply<R>> R ask(Query<R> query) {
            quote = query instanceof OneRouteQuery.Quote next ? next : quote;
            return side.ask(query);
          }
        };
    Methods.solve(
        recording,
        new LinkTable(network.links()),
        network.settings(),
        SolverOptions.DEFAULT,
        Progress.NONE);
    memory = new SplittableRandom(1).doubles((long) TERMS_PER_SOURCE * sources).toArray();
  }

  @Benchmark
  public OneRouteReply.Answer loads() {
    return round(false);
  }

  @Benchmark
  public OneRouteReply.Answer loadsAndLinkPairs() {
    return round(true);
  }

  private OneRouteReply.Answer round(boolean coupled) {
    return side.ask(new OneRouteQuery.Quote(quote.level(), null, null, quote.prices(), coupled));
  }

  /** Reads every cache line once. */
  @Benchmark
  public double memoryRead() {
    double sum = 0;
    for (int i = 0; i < memory.length; i += 8) {
      sum += memory[i];
    }
    return sum;
  }
}
