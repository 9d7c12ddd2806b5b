package dev.weir.allocation;

import static dev.weir.allocation.Seeds.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Max-min against closed forms, and against its definition on seeded hard networks. */
class MaxMinTest {
  private static final Settings BOTH =
      Settings.DEFAULT.withShortfall(Shortfall.MAX_MIN).withSharing(Sharing.MAX_MIN);

  private static void assertSolved(Network network, long seed) {
    Network fair = RandomNetworks.maxMin(network, seed);
    Exchanges.assertOptimal(fair, LocalEngine.solve(fair));
  }

  private static Network firstRoutes(Network network, int most) {
    return new Network(
        network.settings(),
        network.links(),
        network.sources().stream().limit(most).map(one -> one.withRoute(one.route())).toList());
  }

  @Test
  void smallDemandsAreMetAndTheRestGetTheWaterLevel() {
    List<Source> sources =
        DoubleStream.of(2, 2.6, 4, 5)
            .mapToObj(demand -> Source.of("s" + demand, "a").withDemand(demand))
            .toList();

    Result result = LocalEngine.solve(new Network(BOTH, List.of(new Link("a", 10)), sources));

    assertThat(Examples.rates(result))
        .containsExactly(new double[] {2, 2.6, 2.7, 2.7}, within(1e-12));
    assertThat(result.links().get(0).price()).isZero();
    assertThat(result.links().get(0).waterLevel()).isCloseTo(2.7, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"ALPHA", "MAX_MIN"})
  void aWeightOfZeroGetsItsDemandAndNoMore(Sharing sharing) {
    Source modest = Source.of("modest", "a").withDemand(3).withWeight(0);
    for (Source source : List.of(modest, modest.withRoutes(List.of(List.of("a"), List.of("b"))))) {
      Network network =
          new Network(
              Settings.DEFAULT.withSharing(sharing),
              List.of(new Link("a", 10), new Link("b", 0)),
              List.of(source, Source.of("idle", "a").withWeight(0), Source.of("greedy", "a")));

      assertThat(Examples.rates(LocalEngine.solve(network)))
          .containsExactly(new double[] {3, 0, 7}, within(1e-8));
    }
  }

  @Test
  void incrementalKeepsAWeightOfZeroToItsDemandAndRefusesMaxMin() {
    SolverOptions options = SolverOptions.of(Method.INCREMENTAL).withRounds(1000);
    Network network =
        Examples.network(
            List.of(new Link("a", 10)), Source.of("s", "a").withDemand(3).withWeight(0));

    assertThat(Examples.rates(LocalEngine.solve(network, options))).containsExactly(3);
    assertThatThrownBy(() -> LocalEngine.solve(RandomNetworks.maxMin(network, 0), options))
        .hasMessage("settings: the incremental method has no max-min; use newton");
  }

  @Test
  void oneRouteMeetsTheDefinition() {
    forSeeds(500, seed -> assertSolved(firstRoutes(RandomNetworks.hard(seed, 10), 40), seed));
    forSeeds(300, seed -> assertSolved(firstRoutes(RandomNetworks.tiedRoutes(seed), 40), seed));
  }

  @Test
  void severalRoutesMeetTheDefinition() {
    forSeeds(150, seed -> assertSolved(RandomNetworks.hardRoutes(seed, 6), seed));
    forSeeds(300, seed -> assertSolved(RandomNetworks.tiedRoutes(seed), seed));
  }

  /**
   * Each source is at its ceiling, or stands at or above the level of a full link that none tops.
   */
  @Test
  void largeNetworksTakeFewRoundsAndMeetTheBottleneckCondition() {
    for (Network plain :
        List.of(Backbones.backbone(120, 20_000, 2), Backbones.scattered(5_000, 5_000, 2))) {
      List<Source> sources = plain.sources().stream().map(one -> one.withDemand(0)).toList();
      Network network = new Network(BOTH, plain.links(), sources);
      Result result = LocalEngine.solve(network);
      Map<String, Double> highest = new HashMap<>();
      double[] rates = Examples.rates(result);
      for (int i = 0; i < rates.length; i++) {
        for (String link : sources.get(i).route()) {
          highest.merge(link, rates[i] / sources.get(i).weight(), Math::max);
        }
      }
      result.links().stream()
          .filter(link -> link.load() < link.capacity() * (1 - 1e-8))
          .forEach(link -> highest.remove(link.id()));

      Optimality.assertSafe(network, result);
      assertThat(result.rounds()).isLessThanOrEqualTo(60);
      for (int i = 0; i < rates.length; i++) {
        double height = rates[i] / sources.get(i).weight() * (1 + 1e-7);
        assertThat(sources.get(i).route())
            .anyMatch(link -> highest.containsKey(link) && highest.get(link) <= height);
      }
    }
  }

  @Test
  void aSolveThatStopsEarlyIsSafe() {
    forSeeds(
        300,
        seed -> {
          Network network = RandomNetworks.maxMin(RandomNetworks.hard(seed, 8), seed);
          Optimality.assertSafe(
              network, LocalEngine.solve(network, SolverOptions.DEFAULT.withRounds(1 + seed % 5)));
        });
  }
}
