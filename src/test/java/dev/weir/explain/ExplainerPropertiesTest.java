package dev.weir.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.RandomNetworks;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On hard random networks, the stated cause and prices must give back the rate. */
class ExplainerPropertiesTest {
  private static final int NETWORKS = 200;

  private static Situation solved(long seed) {
    Network network = RandomNetworks.hard(seed, 3);
    return Situation.of(network, LocalEngine.solve(network));
  }

  private static Situation solved(long seed, boolean several, boolean maxMin) {
    Network network = several ? RandomNetworks.hardRoutes(seed, 3) : RandomNetworks.hard(seed, 3);
    network = maxMin ? RandomNetworks.maxMin(network, seed) : network;
    return Situation.of(network, LocalEngine.solve(network));
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void theCauseAccountsForTheRate(boolean several, boolean maxMin) {
    Set<Cause> seen = EnumSet.noneOf(Cause.class);
    for (long seed = 0; seed < NETWORKS; seed++) {
      Situation situation = solved(seed, several, maxMin);
      for (Flow flow : situation.flows()) {
        Explanation why = new Explainer(situation, null).explain(flow);
        Source source = flow.source();
        double scale = flow.rate() + source.demand() + source.offset();
        for (List<LinkStatus> limits : limitsByRoute(situation, why)) {
          assertThat(flow.rate())
              .as("seed %d, %s", seed, why)
              .isCloseTo(
                  implied(why.cause(), source, situation.settings(), limits), within(1e-5 * scale));
        }
        seen.add(why.cause());
      }
    }
    seen.addAll(several ? Set.of() : Set.of(Cause.NO_WEIGHT));
    assertThat(EnumSet.complementOf(EnumSet.copyOf(seen)))
        .containsExactly(
            Cause.NO_PATH,
            Cause.MISSING_LINK,
            Cause.NO_SHARING,
            Cause.TARGET_LOAD,
            Cause.GROUP_CEILING,
            Cause.GROUP_GUARANTEE,
            Cause.GROUP_SHARE,
            Cause.UNSETTLED);
  }

  /**
   * Returns the bottlenecks of each route in use, or all of them for a source that sends nothing.
   */
  private static List<List<LinkStatus>> limitsByRoute(Situation situation, Explanation why) {
    List<LinkStatus> all =
        why.bottlenecks().stream().map(link -> situation.use(link.link())).toList();
    return why.flow().rate() == 0
        ? List.of(all)
        : why.flow().routesInUse().stream()
            .map(route -> all.stream().filter(link -> route.contains(link.id())).toList())
            .toList();
  }

  /** The optimality condition of each level, solved for the rate. */
  private static double implied(
      Cause cause, Source source, Settings settings, List<LinkStatus> limits) {
    double price = limits.stream().mapToDouble(LinkStatus::price).sum();
    double water =
        limits.stream()
            .mapToDouble(link -> Objects.requireNonNullElse(link.waterLevel(), 0.0))
            .min()
            .orElse(0);
    boolean relative = settings.shortfall() == Shortfall.RELATIVE;
    double weight = source.demandWeight() / (relative ? source.demand() : 1);
    double share =
        settings.sharing() == Sharing.MAX_MIN
            ? water * source.weight()
            : Math.pow(source.weight() / price, 1 / settings.alpha());
    return switch (cause) {
      case GROUP_CEILING, GROUP_GUARANTEE, GROUP_SHARE ->
          throw new AssertionError("these networks have no groups");
      case NO_PATH, MISSING_LINK, DEAD_LINK, OUTRANKED -> 0;
      case CEILING -> source.maxRate();
      case SHORTFALL ->
          settings.shortfall() == Shortfall.MAX_MIN
              ? water * source.demandWeight()
              : Math.max(0, source.demand() - price / weight);
      case NO_SURPLUS, DEMAND, NO_WEIGHT, NO_SHARING, TARGET_LOAD -> source.demand();
      case SHARING -> Math.max(0, share - source.offset());
      case UNSETTLED -> Double.NaN;
    };
  }

  /**
   * Rates are unique, so a route that is unused for any of the reasons can go without changing one.
   */
  @Test
  void aRouteThatIsCalledUnusedCanBeTakenAway() {
    Set<String> reasons = new HashSet<>();
    for (long seed = 0; seed < NETWORKS; seed++) {
      Situation situation = solved(seed, true, seed % 2 == 0);
      List<Source> pruned = new ArrayList<>();
      for (Flow flow : situation.flows()) {
        List<Explanation.RouteUse> routes = new Explainer(situation, null).explain(flow).routes();
        List<List<String>> kept =
            routes.stream()
                .filter(route -> route.summary().startsWith("carries"))
                .map(Explanation.RouteUse::links)
                .toList();
        pruned.add(kept.isEmpty() ? flow.source().withMaxRate(0) : flow.source().withRoutes(kept));
        routes.forEach(route -> reasons.add(route.summary()));
      }
      Result result =
          LocalEngine.solve(
              new Network(situation.settings(), List.copyOf(situation.links()), pruned));
      for (int i = 0; i < pruned.size(); i++) {
        double rate = situation.flows().get(i).rate();
        assertThat(result.sources().get(i).rate())
            .as("seed %d", seed)
            .isCloseTo(
                rate, within(1e-4 * (rate + pruned.get(i).demand() + pruned.get(i).offset())));
      }
    }
    assertThat(String.join("\n", reasons))
        .contains("is down", "dearer", "lower water level", "not needed", "fair sharing filled");
  }

  @Test
  void wideningAlwaysMeetsTheDemand() {
    int tried = 0;
    for (long seed = 0; seed < NETWORKS; seed++) {
      Situation situation = solved(seed, seed % 2 == 0, seed % 3 == 0);
      Flow flow = situation.flows().get(0);
      for (Explanation.Advice advice :
          new Explainer(situation, LocalEngine::solve).explain(flow).advice()) {
        if (advice.text().startsWith("Widening")) {
          double owed = Math.min(flow.source().demand(), flow.source().maxRate());
          assertThat(advice.rate()).as("seed %d", seed).isGreaterThan(owed * (1 - 1e-6));
          tried++;
        }
      }
    }
    assertThat(tried).isGreaterThan(NETWORKS / 10);
  }

  @Test
  void underATargetLoadOrNoSharingEverySourceHasACause() {
    Set<Cause> seen = EnumSet.noneOf(Cause.class);
    for (long seed = 0; seed < NETWORKS / 2; seed++) {
      Network hard =
          seed % 2 == 0 ? RandomNetworks.hardRoutes(seed, 2) : RandomNetworks.hard(seed, 2);
      Settings settings =
          hard.settings().withTargetLoad(0.5).withSharing(Sharing.values()[(int) (seed % 3)]);
      Network network = hard.with(settings, hard.links(), hard.sources());
      Situation situation = Situation.of(network, LocalEngine.solve(network));
      for (Flow flow : situation.flows()) {
        Explanation why = new Explainer(situation, null).explain(flow);
        if (why.cause() == Cause.TARGET_LOAD || why.cause() == Cause.NO_SHARING) {
          double demand = flow.source().demand();
          assertThat(flow.rate())
              .as("seed %d, %s", seed, why)
              .isCloseTo(demand, within(1e-5 * (demand + flow.source().offset())));
        }
        assertThat(why.cause()).as("seed %d, %s", seed, why).isNotEqualTo(Cause.UNSETTLED);
        seen.add(why.cause());
      }
    }
    assertThat(seen).contains(Cause.TARGET_LOAD, Cause.NO_SHARING, Cause.SHARING);
  }

  /** With one route for each source, every link that is named needs all that it is given. */
  @Test
  void noLessWideningWouldDo() {
    int tried = 0;
    for (long seed = 0; seed < NETWORKS; seed++) {
      Situation situation = solved(seed, false, seed % 3 == 0);
      Flow flow = situation.flows().get(0);
      Cause cause = Diagnosis.of(situation, flow).cause();
      if (cause == Cause.SHORTFALL || cause == Cause.OUTRANKED) {
        Map<String, Double> least =
            new Trials(situation, LocalEngine::solve).leastWidening(flow, flow.allRoutes());
        assertThat(least).as("seed %d", seed).isNotEmpty();
        for (String link : least.keySet()) {
          Map<String, Double> less = new HashMap<>(least);
          less.put(link, least.get(link) * 0.999);
          Result after =
              LocalEngine.solve(new Remedy("", less, flow.source()).applyTo(situation.network()));
          double owed = Math.min(flow.source().demand(), flow.source().maxRate());
          assertThat(after.sources().get(0).rate())
              .as("seed %d, %s", seed, link)
              .isLessThan(owed * (1 - 1e-9));
          tried++;
        }
      }
    }
    assertThat(tried).isGreaterThan(NETWORKS / 10);
  }

  @Test
  void theRivalsAreTheHeaviestOtherUsers() {
    for (long seed = 0; seed < NETWORKS; seed++) {
      Situation situation = solved(seed);
      Flow flow = situation.flows().get(0);
      for (Explanation.Bottleneck link :
          new Explainer(situation, null).explain(flow).bottlenecks()) {
        List<Double> heaviest =
            situation.flows().stream()
                .skip(1)
                .filter(other -> other.rate() > 0 && other.source().route().contains(link.link()))
                .map(Flow::rate)
                .sorted(Comparator.reverseOrder())
                .limit(3)
                .toList();
        assertThat(link.rivals().stream().map(rival -> situation.flow(rival.id()).rate()).toList())
            .as("seed %d", seed)
            .isEqualTo(heaviest);
      }
    }
  }
}
