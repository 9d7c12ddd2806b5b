package dev.weir.explain.widening;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.WarmSolver;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.routing.LiveRoutes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least capacity to add to links so that one source gets its demand.
 *
 * <p>A source gets its demand only if one of its routes has no price at its priority. All rates up
 * to that priority are then what they would be if that route's links had no limit. So for each
 * route, those rates are solved for, and a linear program gives the least additions that carry
 * them. On the route's own links these always suffice. Additions elsewhere may be less, but other
 * sources may take them, so each candidate is checked, the smallest first.
 */
public final class LeastWidening {
  private static final int ROUTES_TRIED = 4;

  /** What the solvers may be off by, as a part of a capacity. */
  private static final double NOISE = 1e-7;

  /** A capacity is first tried without the noise, so that a round number stays round. */
  private static final double[] MARGINS = {-NOISE, 10 * NOISE};

  /** A bisection ends when its bounds are within this factor. */
  private static final double CLOSE = 1.0005;

  private static final int MOST_SWEEPS = 8;

  /** The largest number that the model takes. */
  private static final double LARGEST = 1e30;

  /**
   * As many digits as are printed, so that the number which is printed is the one that was tried.
   */
  private static final MathContext PRINTED = new MathContext(5, RoundingMode.UP);

  private final Network network;
  private final List<Link> links;
  private final Settings settings;
  private final Source source;
  private final List<Source> rivals;
  private final Function<Network, Result> solver;

  /**
   * Some additions, by link.
   *
   * @param otherwise gives the additions to try if these do not suffice
   */
  private record Candidate(double[] added, @Nullable Supplier<double[]> otherwise) {}

  /** Prepares the search. The solver must keep the order of sources. */
  public LeastWidening(Network network, Source source, Function<Network, Result> solver) {
    this.network = network;
    this.source = source;
    this.solver = solver;
    links = network.links();
    settings = network.settings().withTargetLoad(1);
    rivals = rivals();
  }

  /**
   * Returns the sources that are served no later than this one, on the routes that they have now.
   */
  private List<Source> rivals() {
    List<Source> early =
        network.sources().stream()
            .filter(other -> other.demand() > 0 && other.priority() <= source.priority())
            .toList();
    LiveRoutes routes = new LiveRoutes(early);
    routes.setLinks(links);
    List<Source> routed = new ArrayList<>();
    for (Source other : early) {
      List<List<String>> live = routes.of(other);
      if (!live.isEmpty()) {
        routed.add(
            (live.size() == 1 ? other.withRoute(live.get(0)) : other.withRoutes(live))
                .withWeight(0)
                .withMaxRate(ceiling(other)));
      }
    }
    return routed;
  }

  /** Under max-min, the others of its priority need rise only until it has its demand. */
  private double ceiling(Source other) {
    double height = Math.min(source.demand(), source.maxRate()) / source.demandWeight();
    return settings.shortfall() == Shortfall.MAX_MIN && other.priority() == source.priority()
        ? Math.min(other.maxRate(), height * other.demandWeight())
        : other.maxRate();
  }

  /**
   * Returns the new capacity of each link that changes, or nothing if no candidate passes.
   *
   * @param routes the source's routes that are up, the most promising first
   * @param suffices tells whether the source gets its demand with some new capacities
   */
  public Map<String, Double> find(
      List<List<String>> routes, Predicate<Map<String, Double>> suffices) {
    PriorityQueue<Candidate> candidates =
        new PriorityQueue<>(Comparator.comparingDouble(each -> Arrays.stream(each.added()).sum()));
    for (List<String> route : routes.subList(0, Math.min(routes.size(), ROUTES_TRIED))) {
      List<Source> needs = ratesWithNoLimitOn(route);
      candidates.add(
          new Candidate(additions(needs, link -> true), () -> additions(needs, route::contains)));
    }
    candidates.add(new Candidate(additions(rivals, link -> true), null));
    for (Candidate next = candidates.poll(); next != null; next = candidates.poll()) {
      for (double margin : MARGINS) {
        Map<String, Double> capacities = capacities(next.added(), margin);
        if (!capacities.isEmpty() && suffices.test(capacities)) {
          return isCapped() ? trimmed(capacities, suffices) : capacities;
        }
      }
      if (next.otherwise() != null) {
        candidates.add(new Candidate(next.otherwise().get(), null));
      }
    }
    return Map.of();
  }

  /** A source whose ceiling is below its demand reaches that while its route still has a price. */
  private boolean isCapped() {
    return source.maxRate() < source.demand() && settings.shortfall() != Shortfall.MAX_MIN;
  }

  /**
   * Takes from each link in turn what is not needed. A narrower link may relieve another, so it
   * goes round again.
   */
  private Map<String, Double> trimmed(
      Map<String, Double> enough, Predicate<Map<String, Double>> suffices) {
    Map<String, Double> best = enough;
    Map<String, Double> before = Map.of();
    for (int sweep = 0; sweep < MOST_SWEEPS && !best.equals(before); sweep++) {
      before = best;
      for (Link link : links) {
        best = best.containsKey(link.id()) ? trimmed(best, link, suffices) : best;
      }
    }
    return best;
  }

  private static Map<String, Double> trimmed(
      Map<String, Double> all, Link link, Predicate<Map<String, Double>> suffices) {
    double tooLittle = link.capacity();
    double enough = all.getOrDefault(link.id(), tooLittle);
    if (!suffices.test(with(all, link, enough / CLOSE))) {
      return all;
    }
    enough = suffices.test(with(all, link, tooLittle)) ? tooLittle : enough;
    while (enough > tooLittle * CLOSE) {
      double middle = printable(Math.sqrt(tooLittle * enough));
      if (suffices.test(with(all, link, middle))) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return with(all, link, enough);
  }

  private static Map<String, Double> with(Map<String, Double> all, Link link, double capacity) {
    Map<String, Double> changed = new LinkedHashMap<>(all);
    changed.compute(link.id(), (id, old) -> capacity > link.capacity() ? capacity : null);
    return changed;
  }

  private static double printable(double capacity) {
    return Math.min(LARGEST, new BigDecimal(capacity, PRINTED).doubleValue());
  }

  /** Returns the rivals with the rates that they would then get, as their demands. */
  private List<Source> ratesWithNoLimitOn(List<String> route) {
    double all = rivals.stream().mapToDouble(Source::demand).sum();
    List<Link> wide =
        links.stream()
            .map(
                link ->
                    route.contains(link.id())
                        ? link.withCapacity(Math.min(LARGEST, link.capacity() + 2 * all))
                        : link)
            .toList();
    List<Allocation> given = solver.apply(network.with(settings, wide, rivals)).sources();
    return IntStream.range(0, rivals.size())
        .mapToObj(i -> rivals.get(i).withDemand(given.get(i).rate()))
        .toList();
  }

  private double[] additions(List<Source> needs, Predicate<String> mayGrow) {
    int[][] cables =
        IntStream.range(0, links.size())
            .mapToObj(place -> mayGrow.test(links.get(place).id()) ? new int[] {place} : new int[0])
            .toArray(int[][]::new);
    // A link that may not grow is often exactly full, which would leave the program no room for
    // noise.
    List<Link> eased =
        links.stream()
            .map(
                link ->
                    mayGrow.test(link.id())
                        ? link
                        : link.withCapacity(Math.min(LARGEST, link.capacity() * (1 + NOISE / 10))))
            .toList();
    return new WarmSolver(settings, eased, needs.stream(), SolverOptions.DEFAULT)
        .plan(planning -> planning.leastAdditions(cables, 1))
        .added();
  }

  private Map<String, Double> capacities(double[] added, double margin) {
    Map<String, Double> capacities = new LinkedHashMap<>();
    for (int place = 0; place < added.length; place++) {
      Link link = links.get(place);
      if (added[place] > NOISE * link.capacity()) {
        double wanted = (link.capacity() + added[place]) * (1 + margin);
        capacities.put(link.id(), printable(wanted));
      }
    }
    return capacities;
  }
}
