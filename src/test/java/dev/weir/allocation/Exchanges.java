package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Allocation;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.Status;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Checks a result against the definition of each level, for any routes and settings. An answer is
 * best if no exchange of flow pays: none that fits the full links, harms no earlier level, and is
 * worth more to those who gain than to those who lose. It reads no price, and shares no code with
 * the solver.
 */
public final class Exchanges {
  private static final double WITHIN = 1e-6;
  private static final double NEVER = Double.NaN;

  private final Network network;
  private final List<Held> sources = new ArrayList<>();
  private final Map<String, Double> capacities = new HashMap<>();
  private final Map<String, Double> loads = new HashMap<>();

  /** A source with what it got, and the error that its rate is allowed. */
  private record Held(
      Source source, List<List<String>> routes, List<Double> flows, double rate, double error) {
    double owed() {
      return Math.min(source.demand(), source.maxRate());
    }

    boolean isAbove(double floor) {
      return rate > floor + error;
    }

    boolean isBelow(double ceiling) {
      return rate < ceiling - error;
    }
  }

  /** What a unit on a route costs, where it is added (sign 1) or taken away. */
  private interface RouteCost {
    double of(Held held, int route, int sign);
  }

  private Exchanges(Network network, Result result) {
    this.network = network;
    network.links().forEach(link -> capacities.put(link.id(), link.capacity()));
    Map<String, Allocation> given = Optimality.byId(result);
    assertThat(given).hasSameSizeAs(network.sources());
    for (Source source : network.sources()) {
      Allocation got = given.get(source.id());
      List<List<String>> routes = source.ends() == null ? source.givenRoutes() : got.routes();
      boolean plain = source.ends() == null && source.routes().isEmpty();
      List<Double> flows = plain ? List.of(got.rate()) : got.routeRates();
      assertThat(flows)
          .as("split of %s", source.id())
          .hasSameSizeAs(routes)
          .allMatch(flow -> flow >= 0);
      assertThat(flows.stream().mapToDouble(flow -> flow).sum())
          .isCloseTo(got.rate(), within(1e-12 * got.rate()));
      assertThat(got.rate())
          .as(source.id())
          .isBetween(
              0.0,
              source.weight() > 0 ? source.maxRate() : Math.min(source.maxRate(), source.demand()));
      double widest = routes.stream().mapToDouble(this::narrowest).max().orElse(0);
      sources.add(new Held(source, routes, flows, got.rate(), WITHIN * got.rate() + 2e-8 * widest));
      for (int k = 0; k < routes.size(); k++) {
        for (String link : routes.get(k)) {
          loads.merge(link, flows.get(k), Double::sum);
        }
      }
    }
    loads.forEach(
        (link, load) ->
            assertThat(load)
                .as("load on %s", link)
                .isLessThanOrEqualTo(capacities.getOrDefault(link, 0.0) * (1 + 2e-9)));
  }

  /** Asserts that no link is overloaded, and that rates are within their bounds and add up. */
  public static void assertSafe(Network network, Result result) {
    assertThat(new Exchanges(network, result).sources).hasSameSizeAs(result.sources());
  }

  /** Asserts that the result is the optimum of every level, and says so. */
  public static void assertOptimal(Network network, Result result) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    Exchanges check = new Exchanges(network, result);
    network.sources().stream()
        .mapToInt(Source::priority)
        .distinct()
        .sorted()
        .forEach(check::shortfall);
    assertShared(network, result);
  }

  /** Asserts that sharing and the preference for earlier routes have their optimum. */
  static void assertShared(Network network, Result result) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    Exchanges check = new Exchanges(network, result);
    if (network.settings().sharing() == Sharing.NONE) {
      assertThat(check.sources).noneMatch(held -> held.rate > held.owed());
    } else {
      check.sharing();
    }
    assertThat(check.pays(held -> NEVER, held -> NEVER, 1))
        .as("earlier routes could carry more")
        .isFalse();
  }

  /**
   * Asserts that no moving of traffic lowers the peak above a target, or the excess at that peak.
   */
  static void assertBalanced(Network network, Result result, double target) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    Exchanges check = new Exchanges(network, result);
    double peak = check.loads.keySet().stream().mapToDouble(check::utilisation).max().orElse(0);
    if (peak > target + WITHIN) {
      Predicate<String> hottest = link -> check.utilisation(link) >= peak * (1 - WITHIN);
      assertThat(check.pays(held -> NEVER, held -> NEVER, hottest, (held, route, sign) -> 0, 1))
          .as("the peak could be lower")
          .isFalse();
      RouteCost excess =
          (held, route, sign) ->
              held.routes.get(route).stream()
                  .mapToDouble(
                      link -> Math.max(0, check.utilisation(link) - target) + sign * WITHIN * peak)
                  .sum();
      assertThat(check.pays(held -> NEVER, held -> NEVER, hottest, excess, 0))
          .as("the excess could be lower")
          .isFalse();
    }
  }

  private double utilisation(String link) {
    return loads.get(link) > 0 ? loads.get(link) / capacities.get(link) : 0;
  }

  private double narrowest(List<String> route) {
    return route.stream()
        .mapToDouble(link -> capacities.getOrDefault(link, 0.0))
        .min()
        .orElseThrow();
  }

  private void shortfall(int priority) {
    Predicate<Held> gains = held -> held.source.priority() == priority && held.isBelow(held.owed());
    ToDoubleFunction<Held> otherwise =
        held -> held.source.priority() > priority || held.isAbove(held.owed()) ? 0 : NEVER;
    Predicate<Held> loses =
        held ->
            held.source.priority() == priority
                && held.source.demand() > 0
                && !held.isAbove(held.owed());
    Shortfall rule = network.settings().shortfall();
    level(
        "priority " + priority,
        rule == Shortfall.MAX_MIN,
        gains,
        loses,
        otherwise,
        (held, rate) -> {
          Source source = held.source;
          double weight =
              source.demandWeight() / (rule == Shortfall.RELATIVE ? source.demand() : 1);
          return rule == Shortfall.MAX_MIN
              ? -rate / source.demandWeight()
              : weight * Math.max(source.demand() - rate, 0);
        });
  }

  private void sharing() {
    boolean maxMin = network.settings().sharing() == Sharing.MAX_MIN;
    level(
        "sharing",
        maxMin,
        held -> held.source.weight() > 0 && held.isBelow(held.source.maxRate()),
        held -> held.isAbove(held.owed()),
        held -> NEVER,
        (held, rate) -> {
          double has = rate + held.source.offset();
          return maxMin
              ? -has / held.source.weight()
              : held.source.weight() / Math.pow(has, network.settings().alpha());
        });
  }

  /**
   * Checks one level.
   *
   * @param otherwise what a loss costs a source that has no part in the level
   * @param urge the marginal value of a rate; under max-min, minus its height
   */
  private void level(
      String name,
      boolean maxMin,
      Predicate<Held> gains,
      Predicate<Held> loses,
      ToDoubleFunction<Held> otherwise,
      ToDoubleBiFunction<Held, Double> urge) {
    ToDoubleFunction<Held> gain = held -> urge.applyAsDouble(held, held.rate + held.error);
    ToDoubleFunction<Held> loss =
        held -> urge.applyAsDouble(held, Math.max(held.rate - held.error, held.rate / 2));
    if (!maxMin) {
      assertThat(
              pays(
                  held -> gains.test(held) && held.error > 0 ? gain.applyAsDouble(held) : NEVER,
                  held ->
                      loses.test(held) ? loss.applyAsDouble(held) : otherwise.applyAsDouble(held),
                  0))
          .as("%s could do better", name)
          .isFalse();
      return;
    }
    for (Held one : sources.stream().filter(gains).toList()) {
      ToDoubleFunction<Held> givesWay =
          held ->
              !loses.test(held)
                  ? otherwise.applyAsDouble(held)
                  : loss.applyAsDouble(held) < gain.applyAsDouble(one) ? 0 : NEVER;
      assertThat(pays(held -> held == one ? 1 : NEVER, givesWay, 0))
          .as("in %s, %s could gain from those that stand higher", name, one.source.id())
          .isFalse();
    }
  }

  /**
   * Tells whether an exchange pays, given what a unit of rate, and of a route's place, is worth.
   */
  private boolean pays(ToDoubleFunction<Held> gain, ToDoubleFunction<Held> loss, double placeCost) {
    Predicate<String> isFull =
        link -> loads.get(link) >= capacities.getOrDefault(link, 0.0) * (1 - 1e-8);
    return pays(gain, loss, isFull, (held, route, sign) -> route * placeCost, 0);
  }

  /** The relief is what it is worth to take a unit off every full link at once. */
  private boolean pays(
      ToDoubleFunction<Held> gain,
      ToDoubleFunction<Held> loss,
      Predicate<String> isFull,
      RouteCost cost,
      double relief) {
    int most = 1 + sources.stream().mapToInt(held -> 2 + 2 * held.routes.size()).sum();
    Map<String, double[]> full = new TreeMap<>();
    loads.keySet().stream().filter(isFull).forEach(link -> full.put(link, new double[most]));
    full.values().forEach(row -> row[0] = 1);
    List<double[]> rows = new ArrayList<>(full.values());
    DoubleArrayList profit = DoubleArrayList.of(relief);
    for (Held held : sources) {
      double[] balance = new double[most];
      rows.add(balance);
      for (int sign : new int[] {1, -1}) {
        double worth = (sign > 0 ? gain : loss).applyAsDouble(held);
        if (!Double.isNaN(worth) && (sign > 0 || held.rate > 0)) {
          balance[profit.size()] = sign;
          profit.add(sign * worth);
        }
        for (int k = 0; k < held.routes.size(); k++) {
          List<String> route = held.routes.get(k);
          boolean carries =
              held.flows.get(k) > 1e-8 * narrowest(route) || held.flows.get(k) > WITHIN * held.rate;
          if (narrowest(route) > 0 && (sign > 0 || carries)) {
            route.stream()
                .filter(full::containsKey)
                .forEach(link -> full.get(link)[profit.size()] = sign);
            balance[profit.size()] = -sign;
            profit.add(-sign * cost.of(held, k, sign));
          }
        }
      }
    }
    return !rows.isEmpty() && Simplex.hasProfitableRay(rows, profit.toDoubleArray());
  }
}
