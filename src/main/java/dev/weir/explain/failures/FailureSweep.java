package dev.weir.explain.failures;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.Rates;
import dev.weir.allocation.internal.WarmSolver;
import dev.weir.allocation.internal.levels.Planning;
import dev.weir.format.Moment;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Text;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets each of some failures happen in turn, under one traffic matrix or under each of a series.
 * Each thread keeps its solvers, and starts every failure from the routes and prices that it has.
 *
 * <p>Fair sharing never adds to a rate that is below its demand. So the sweep gives every source a
 * weight of 0 and leaves out those with no demand. That saves a level, and leaves on each link what
 * the demands put there. A group's guarantee may take more than its demands from others, so with
 * one of those all sources stay as they are.
 */
public final class FailureSweep {
  private static final int MOST_LOSERS = 20;

  /** A smaller loss, as a part of the demand, is the solver's noise. */
  private static final double LEAST_LOSS = 1e-6;

  private final Failure.Kind kind;
  private final List<Failure> failures;
  private final List<Link> links;
  private final WorstCases worst;
  private final AtomicInteger solves = new AtomicInteger();

  /** Prepares the failures of a topology with these links. */
  public FailureSweep(Failure.Kind kind, List<Failure> failures, List<Link> links) {
    this.kind = kind;
    this.failures = failures;
    this.links = links;
    worst = new WorstCases(links, failures);
  }

  /** Returns what each failure of a kind costs one network. */
  public static Failures of(Network network, Failure.Kind kind, Consumer<String> progress) {
    FailureSweep sweep =
        new FailureSweep(kind, Failure.allOf(kind, network.links()), network.links());
    sweep.add(new Traffic(network, null), progress);
    return sweep.result();
  }

  /** Runs the failures under one matrix, on all cores. Any of its threads may tell of progress. */
  public void add(Traffic traffic, Consumer<String> progress) {
    AtomicInteger done = new AtomicInteger();
    Workers.share(
        failures.size(),
        thread -> new Worker(traffic),
        (worker, place) -> {
          worst.add(place, worker.after(failures.get(place)));
          progress.accept(
              String.format(
                  Locale.ROOT,
                  "tried %,d of %s",
                  done.incrementAndGet(),
                  Text.count(failures.size(), kind.noun())));
        });
  }

  /** Returns the worst of the matrices so far, of which there must be one. */
  public Failures result() {
    return worst.result(kind, solves.get());
  }

  private final class Worker {
    private final List<Source> sources;
    private final @Nullable Moment when;
    private final boolean guaranteed;

    /** The source in each of the solvers' slots, by its place in the network. */
    private final int[] places;

    private final WarmSolver solver;
    private final WarmSolver planner;
    private final double[] intactRates;
    private final double[] intactLoads;
    private final double[] loadsAtPeak;
    private final Failures.Cut intact;
    private final Set<String> onFoundRoutes = new HashSet<>();

    Worker(Traffic traffic) {
      sources = traffic.network().sources();
      when = traffic.when();
      guaranteed = traffic.network().groups().stream().anyMatch(group -> group.guarantee() > 0);
      places =
          IntStream.range(0, sources.size())
              .filter(i -> guaranteed || sources.get(i).demand() > 0)
              .toArray();
      solver =
          new WarmSolver(traffic.network().settings(), links, demands(), SolverOptions.DEFAULT);
      solver.setGroups(traffic.network().groups());
      WarmSolver.Solved solved = solver.solve();
      solver.keepPrices();
      intactRates =
          IntStream.range(0, places.length)
              .mapToDouble(slot -> served(solved.rates(), slot))
              .toArray();
      intactLoads = solved.rates().loads();
      for (int slot = 0; slot < places.length; slot++) {
        Objects.requireNonNullElse(solved.rates().foundRoutes(slot), List.<List<String>>of())
            .forEach(onFoundRoutes::addAll);
      }
      planner = new WarmSolver(Settings.DEFAULT, links, demands(), SolverOptions.DEFAULT);
      Planning.Answer least = planner.plan(Planning::leastPeak);
      planner.keepPrices();
      loadsAtPeak = least.loads();
      intact = cut(Failure.NONE, solved, new Peak(least.peak(), least.status(), when));
      worst.addIntact(intact);
    }

    private Stream<Source> demands() {
      return Arrays.stream(places)
          .mapToObj(sources::get)
          .map(source -> guaranteed ? source : source.withWeight(0));
    }

    private static double served(Rates rates, int slot) {
      return Math.min(rates.rate(slot), rates.demand(slot));
    }

    Failures.Cut after(Failure failure) {
      Peak peak = leavesAlone(failure, loadsAtPeak) ? intact.peak() : peakAfter(failure);
      if (failure.node() == null && leavesAlone(failure, intactLoads)) {
        return new Failures.Cut(
            failure.name(), failure.ids(links), intact.service(), peak, List.of(), intact.loads());
      }
      solves.incrementAndGet();
      return cut(failure, during(failure, solver, solver::solve), peak);
    }

    /** An unused route that was found gives way to another path, which may be of use. */
    private boolean leavesAlone(Failure failure, double[] loads) {
      return failure.places().stream()
          .allMatch(place -> loads[place] == 0 && !onFoundRoutes.contains(links.get(place).id()));
    }

    private Peak peakAfter(Failure failure) {
      Planning.Answer least = during(failure, planner, () -> planner.plan(Planning::leastPeak));
      return new Peak(least.peak(), least.status(), when);
    }

    private <T> T during(Failure failure, WarmSolver changed, Supplier<T> solve) {
      failure
          .places()
          .forEach(place -> changed.setLink(place, links.get(place).withState(LinkState.DOWN)));
      T outcome = solve.get();
      failure.places().forEach(place -> changed.setLink(place, links.get(place)));
      return outcome;
    }

    private Failures.Cut cut(Failure failure, WarmSolver.Solved solved, Peak peak) {
      Rates rates = solved.rates();
      Predicate<Source> own = failure.ownSources(links);
      IntPredicate counts =
          slot ->
              failure.node() == null
                  || rates.rate(slot) > 0
                  || !own.test(sources.get(places[slot]));
      List<Failures.Loser> losers =
          IntStream.range(0, places.length)
              .filter(
                  slot -> intactRates[slot] - served(rates, slot) > LEAST_LOSS * rates.demand(slot))
              .filter(counts)
              .boxed()
              .sorted(Comparator.comparingDouble(slot -> rates.rate(slot) - intactRates[slot]))
              .limit(MOST_LOSERS)
              .map(
                  slot ->
                      new Failures.Loser(
                          sources.get(places[slot]).id(), intactRates[slot], rates.rate(slot)))
              .toList();
      return new Failures.Cut(
          failure.name(),
          failure.ids(links),
          Service.of(solved, counts, when),
          peak,
          losers,
          DoubleList.of(rates.loads()));
    }
  }
}
