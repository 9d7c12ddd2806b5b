package dev.weir.explain.failures;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.WarmSolver;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts each cable of a network in turn. Each thread keeps one solver, and starts every cut from the
 * routes and prices of the intact network.
 *
 * <p>Fair sharing never adds to a rate that is below its demand. So the sweep gives every source a
 * weight of 0 and leaves out those with no demand, which saves that level and changes no figure.
 */
public final class FailureSweep {
  private static final Comparator<Failures.Cut> WORST_FIRST =
      Comparator.comparing(
          Failures.Cut::service,
          Comparator.comparingDouble(Service::served)
              .thenComparingInt(service -> -service.starved()));

  private final Network network;
  private final SolverOptions options;
  private final List<Cable> cables;

  /** Hears how far the sweep is, from any of its threads. */
  @FunctionalInterface
  public interface Listener {
    void cut(int done, int cables);
  }

  public FailureSweep(Network network, SolverOptions options) {
    this.network = network;
    this.options = options;
    cables = Cable.allOf(network.links());
  }

  /** Returns how many cables there are to cut. */
  public int cables() {
    return cables.size();
  }

  /** Runs the sweep on all cores. */
  public Failures run(Listener listener) {
    int threads = Math.max(1, Math.min(cables.size(), Runtime.getRuntime().availableProcessors()));
    Failures.Cut[] cuts = new Failures.Cut[cables.size()];
    AtomicInteger taken = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    List<Worker> workers =
        IntStream.range(0, threads)
            .parallel()
            .mapToObj(
                thread -> {
                  Worker worker = new Worker();
                  for (int next = taken.getAndIncrement();
                      next < cuts.length;
                      next = taken.getAndIncrement()) {
                    cuts[next] = worker.cut(cables.get(next));
                    listener.cut(done.incrementAndGet(), cuts.length);
                  }
                  return worker;
                })
            .toList();
    return new Failures(
        workers.get(0).intact,
        Arrays.stream(cuts).sorted(WORST_FIRST).toList(),
        workers.stream().mapToInt(worker -> worker.solves).sum());
  }

  private final class Worker {
    private final List<Link> links = network.links();
    private final Set<String> onFoundRoutes = new HashSet<>();
    private final WarmSolver solver;
    private final Service intact;
    private final double[] loads;
    private int solves;

    Worker() {
      Stream<Source> demands =
          network.sources().stream()
              .filter(source -> source.demand() > 0)
              .map(source -> source.withWeight(0));
      solver = new WarmSolver(network.settings(), links, demands, options);
      WarmSolver.Solved solved = solver.solve();
      solver.keepPrices();
      intact = Service.of(solved);
      loads = solved.rates().loads();
      for (int slot = 0; slot < solved.rates().slots(); slot++) {
        List<List<String>> found = solved.rates().foundRoutes(slot);
        if (found != null) {
          found.forEach(onFoundRoutes::addAll);
        }
      }
    }

    Failures.Cut cut(Cable cable) {
      List<String> ids = cable.places().stream().map(place -> links.get(place).id()).toList();
      // An unused route that was found gives way to another path, which may be of use.
      if (cable.places().stream().allMatch(place -> loads[place] == 0)
          && ids.stream().noneMatch(onFoundRoutes::contains)) {
        return new Failures.Cut(ids, intact);
      }
      cable.places().forEach(place -> solver.setLink(place, links.get(place).withCapacity(0)));
      Service service = Service.of(solver.solve());
      cable.places().forEach(place -> solver.setLink(place, links.get(place)));
      solves++;
      return new Failures.Cut(ids, service);
    }
  }
}
