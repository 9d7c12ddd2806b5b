package dev.weir.web;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.Allocation;
import dev.weir.model.Labels;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures each method's distance from the optimum, by round. */
public final class MethodComparison {
  /** Unless told otherwise, incremental gets the rounds that visit about so many links in all. */
  private static final double WORK = 1e9;

  private static final int LEAST_ROUNDS = 100;
  private static final double SPACING = 1.5;

  private final List<String> leftOut = new ArrayList<>();
  private final Network network;
  private final SolverOptions newton;
  private final SolverOptions incremental;

  /**
   * The curves of a comparison.
   *
   * @param curves for each method, the distance of its rates as a part of the optimum's length
   * @param leftOut what was taken out of the network, since incremental cannot solve it
   */
  public record Distances(Map<String, ConvergenceCurve> curves, List<String> leftOut) {
    public static final Distances NONE = new Distances(Map.of(), List.of());
  }

  /** Prepares a comparison in which one method runs with these options. */
  public MethodComparison(Situation situation, SolverOptions given) {
    network = simplified(situation);
    SolverOptions usual = SolverOptions.of(Method.INCREMENTAL);
    long hops = network.sources().stream().mapToLong(source -> source.route().size()).sum();
    long rounds = Math.min(usual.rounds(), Math.max(LEAST_ROUNDS, (long) (WORK / (hops + 1))));
    newton = given.method() == Method.NEWTON ? given : SolverOptions.DEFAULT;
    incremental = given.method() == Method.INCREMENTAL ? given : usual.withRounds(rounds);
  }

  /** Takes out what only newton can solve. */
  private Network simplified(Situation situation) {
    List<Flow> routed =
        situation.flows().stream().filter(flow -> !flow.allRoutes().isEmpty()).toList();
    note(routed.size() < situation.flows().size(), "sources that have no path");
    note(
        routed.stream().anyMatch(flow -> flow.allRoutes().size() > 1),
        "all routes but each source's first");
    boolean ranked =
        routed.stream()
                .map(Flow::source)
                .filter(source -> source.demand() > 0)
                .map(Source::priority)
                .distinct()
                .count()
            > 1;
    note(ranked, "priorities");
    Settings given = situation.settings();
    Settings settings =
        given
            .withSharing(Sharing.ALPHA)
            .withShortfall(
                given.shortfall() == Shortfall.MAX_MIN ? Shortfall.RELATIVE : given.shortfall());
    note(!settings.equals(given), "max-min");
    List<Source> sources =
        routed.stream()
            .map(flow -> flow.source().withRoute(flow.allRoutes().get(0)))
            .map(source -> ranked ? source.withPriority(0) : source)
            .toList();
    return new Network(
        settings,
        List.copyOf(situation.links()),
        sources.stream().map(source -> source.withGroup(null)).toList(),
        List.of(),
        List.of());
  }

  private void note(boolean applies, String what) {
    if (applies) {
      leftOut.add(what);
    }
  }

  public Distances run() {
    double[] optimum =
        rates(LocalEngine.solve(network, SolverOptions.DEFAULT.withTolerance(1e-12)));
    Map<String, ConvergenceCurve> curves = new LinkedHashMap<>();
    for (SolverOptions options : List.of(newton, incremental)) {
      curves.put(Labels.of(options.method()), curve(options, optimum));
    }
    return new Distances(curves, List.copyOf(leftOut));
  }

  /** A solve shows only its last rates, so each point is a solve that is stopped at that round. */
  private ConvergenceCurve curve(SolverOptions options, double[] optimum) {
    Result whole = LocalEngine.solve(network, options);
    Deque<Long> stops = new ArrayDeque<>();
    for (long stop = whole.rounds(); stop > 1; ) {
      stop = Math.min(stop - 1, Math.round(stop / (stop > 30 ? SPACING : 1.15)));
      stops.addFirst(stop);
    }
    ConvergenceCurve curve = new ConvergenceCurve();
    for (long stop : stops) {
      curve.round(stop, distance(LocalEngine.solve(network, options.withRounds(stop)), optimum));
    }
    curve.round(Math.max(1, whole.rounds()), distance(whole, optimum));
    return curve;
  }

  private static double distance(Result result, double[] optimum) {
    double[] rates = rates(result);
    double apart = 0;
    double length = 0;
    for (int i = 0; i < rates.length; i++) {
      apart += (rates[i] - optimum[i]) * (rates[i] - optimum[i]);
      length += optimum[i] * optimum[i];
    }
    return length > 0 ? Math.sqrt(apart / length) : 0;
  }

  private static double[] rates(Result result) {
    return result.sources().stream().mapToDouble(Allocation::rate).toArray();
  }
}
