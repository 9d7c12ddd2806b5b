package dev.weir.explain.plan;

import dev.weir.allocation.internal.levels.Planning;
import dev.weir.explain.failures.Failure;
import dev.weir.explain.failures.Peak;
import dev.weir.explain.failures.Traffic;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.Status;
import dev.weir.routing.LiveRoutes;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Plan} for a topology under one traffic matrix, or under all of a series. */
public final class Planner {
  /**
   * Over so many sources in all scenarios together, the last digits of a total are not worth the
   * wait.
   */
  private static final long MOST_FOR_EXACT = 200_000;

  private static final double LARGE_GAP = 0.015;

  /** Wider links may change the paths that Weir finds, and the plan must then be extended. */
  private static final int MOST_ATTEMPTS = 8;

  private final List<Link> links;
  private final double target;
  private final Failure.@Nullable Kind survive;
  private final Scenarios scenarios;
  private final Cables cables;

  /**
   * Prepares a plan, for the target load in the settings.
   *
   * @param series at least one matrix; all have the same links and settings
   * @param survive the kind of the failures, or null if there are none
   * @param progress hears how far it is, from any of its threads
   */
  public Planner(
      List<Traffic> series,
      Failure.@Nullable Kind survive,
      List<Failure> failures,
      Consumer<String> progress) {
    this.survive = survive;
    links = series.get(0).network().links();
    target = series.get(0).network().settings().targetLoad();
    if (target == 0) {
      throw new InvalidInputException(
          "no capacity keeps a load at the targetLoad of 0; give a higher one with --target-load");
    }
    scenarios = new Scenarios(series, failures, progress);
    cables = new Cables(links);
  }

  /** Returns the plan for an intact network. */
  public static Plan of(Network network, Consumer<String> progress) {
    return new Planner(List.of(new Traffic(network, null)), null, List.of(), progress).run(0);
  }

  /** Plans, and rounds each addition up to a multiple of the step unless that is 0. */
  public Plan run(double step) {
    Peak before = highestPeak("least peak", scenarios.intact(), links);
    Peak after = before;
    double[] added = new double[cables.count()];
    double lowerBound = 0;
    Status status = Status.OPTIMAL;
    for (int attempt = 0;
        attempt < MOST_ATTEMPTS && (!fits(after) || (attempt == 0 && survive != null));
        attempt++) {
      UpgradeSearch.Found found = new UpgradeSearch(scenarios, cables, target).run(added, gap());
      lowerBound = attempt == 0 ? found.lowerBound() : lowerBound;
      status = status == Status.OPTIMAL ? found.status() : status;
      added = cables.inPorts(found.added(), step);
      after = highestPeak("checking", scenarios.all(), cables.with(added));
    }
    Status worst =
        Stream.of(
                before.status(),
                status,
                after.status(),
                fits(after) ? Status.OPTIMAL : Status.STALLED)
            .filter(each -> each != Status.OPTIMAL)
            .findFirst()
            .orElse(Status.OPTIMAL);
    return new Plan(
        before,
        target,
        survive,
        cables.upgrades(added),
        step,
        lowerBound,
        after.value(),
        cutOff(),
        worst);
  }

  private boolean fits(Peak peak) {
    return peak.value() <= target * (1 + UpgradeSearch.TOLERANCE);
  }

  private double gap() {
    return survive != null && scenarios.size() > MOST_FOR_EXACT
        ? LARGE_GAP
        : UpgradeSearch.TOLERANCE / 10;
  }

  private Peak highestPeak(String purpose, int[] some, List<Link> present) {
    List<Planning.Answer> peaks = scenarios.solve(purpose, some, present, Planning::leastPeak);
    return IntStream.range(0, some.length)
        .mapToObj(
            i ->
                new Peak(
                    peaks.get(i).peak(), peaks.get(i).status(), scenarios.traffic(some[i]).when()))
        .reduce(Peak::orHigher)
        .orElseThrow();
  }

  /**
   * A source that has no route in the intact network is named there, and not again for each
   * failure.
   */
  private List<Plan.CutOff> cutOff() {
    Map<Failure, Set<String>> lost = new LinkedHashMap<>();
    LiveRoutes routes = new LiveRoutes(List.of());
    for (int scenario : scenarios.all()) {
      Failure failure = scenarios.failure(scenario);
      List<Source> sources = scenarios.traffic(scenario).network().sources();
      routes = failure.equals(Failure.NONE) ? new LiveRoutes(sources) : routes;
      routes.setLinks(failure.applyTo(links));
      Set<String> ids = lost.computeIfAbsent(failure, absent -> new LinkedHashSet<>());
      Set<String> always = lost.getOrDefault(Failure.NONE, Set.of());
      Predicate<Source> own = failure.ownSources(links);
      for (Source source : sources) {
        if (source.demand() > 0
            && routes.of(source).isEmpty()
            && !own.test(source)
            && !always.contains(source.id())) {
          ids.add(source.id());
        }
      }
    }
    return lost.entrySet().stream()
        .filter(entry -> !entry.getValue().isEmpty())
        .map(
            entry ->
                new Plan.CutOff(
                    entry.getKey().name(),
                    entry.getKey().ids(links),
                    List.copyOf(entry.getValue())))
        .toList();
  }
}
