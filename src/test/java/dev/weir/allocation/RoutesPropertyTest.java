package dev.weir.allocation;

import static dev.weir.allocation.Seeds.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded hard networks with several routes, checked against the definition of each level. */
class RoutesPropertyTest {
  private static void assertSolved(Network network) {
    Exchanges.assertOptimal(network, LocalEngine.solve(network));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 8})
  void findsTheOptimum(int decades) {
    forSeeds(500, seed -> assertSolved(RandomNetworks.hardRoutes(1000L * decades + seed, decades)));
  }

  @Test
  void findsTheOptimumAmongTiesAndExactFits() {
    forSeeds(500, seed -> assertSolved(RandomNetworks.tiedRoutes(seed)));
  }

  static Stream<Named<LongFunction<Network>>> degenerate() {
    return Stream.of(
        Named.of("symmetric grids", DegenerateNetworks::grid),
        Named.of("equal routes", DegenerateNetworks::equalRoutes),
        Named.of("exact fits", DegenerateNetworks::exactFits),
        Named.of("kilobits and terabits", DegenerateNetworks::kilobitsAndTerabits));
  }

  @ParameterizedTest
  @MethodSource("degenerate")
  void findsTheOptimumOfADegenerateNetwork(LongFunction<Network> kind) {
    forSeeds(
        150,
        seed ->
            assertSolved(
                seed % 5 == 0 ? RandomNetworks.maxMin(kind.apply(seed), seed) : kind.apply(seed)));
  }

  /** The source x has both links nearly to itself, whatever the other source is like. */
  @ParameterizedTest
  @CsvSource({
    "1e-20, 1, 1",
    "5e-324, 1, 1",
    "1e-300, 1e30, 1e-30",
    "1e-12, 1e-30, 1e30",
    "0, 1, 1e-30"
  })
  void aTinySourceHarmsNobody(double demand, double demandWeight, double weight) {
    List<List<String>> routes = List.of(List.of("a"), List.of("b"));
    Source tiny =
        Source.over("tiny", routes)
            .withDemand(demand)
            .withDemandWeight(demandWeight)
            .withWeight(weight)
            .withMaxRate(1e-9);
    Network network =
        Examples.network(
            List.of(new Link("a", 4), new Link("b", 6)),
            tiny,
            Source.over("x", routes).withDemand(20));
    for (Network mode : List.of(network, RandomNetworks.maxMin(network, 2))) {
      Result result = LocalEngine.solve(mode);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Examples.rates(result)).containsExactly(new double[] {0, 10}, within(1e-8));
    }
  }

  @Test
  void aRunOfChangesKeepsTheOptimum() {
    forSeeds(
        150,
        seed -> {
          Network hard =
              seed % 2 == 0 ? RandomNetworks.hardRoutes(seed, 4) : RandomNetworks.tiedRoutes(seed);
          Network network = seed % 5 == 0 ? RandomNetworks.maxMin(hard, seed) : hard;
          Resolver resolver = new Resolver(network, Exchanges::assertOptimal);
          Changes changes = new Changes(resolver, network, seed);
          for (int step = 0; step < 6; step++) {
            resolver.solve();
            if (step % 3 == 2) {
              changes.any();
            } else {
              changes.small();
            }
          }
        });
  }

  @Test
  void fewSourcesAreSplitAndASmallChangeTakesFewRounds() {
    Network network = Backbones.tunnels(40, 1_500, 1);
    Resolver resolver =
        new Resolver(
            network,
            (now, result) -> {
              long split =
                  result.sources().stream()
                      .filter(one -> one.routeRates().stream().filter(flow -> flow > 0).count() > 1)
                      .count();
              long full =
                  result.links().stream()
                      .filter(link -> link.load() >= link.capacity() * (1 - 1e-8))
                      .count();
              assertThat(result.status()).isEqualTo(Status.OPTIMAL);
              assertThat(split).isPositive().isLessThanOrEqualTo(2 * full);
            });
    long cold = resolver.solve().rounds();
    Source first = network.sources().get(0);
    resolver.replace(0, first.withDemand(first.demand() / 2));

    assertThat(resolver.solve().rounds()).isLessThan(cold / 2);
  }

  @Test
  void theCheckAgreesWithTheOptimalityConditionsForOneRoute() {
    forSeeds(100, seed -> assertSolved(RandomNetworks.hard(seed, 4)));
  }

  /**
   * The answers to other settings are feasible, so only the check of optimality can refuse them.
   */
  @Test
  void theCheckRefusesTheAnswerToAnotherQuestion() {
    Network network =
        Examples.network(
            List.of(new Link("a", 10), new Link("b", 10)),
            Source.over("long", List.of(List.of("a", "b"))),
            Source.of("short", "a"),
            Source.of("other", "b"));
    Network maxMin = RandomNetworks.maxMin(network, 0);
    Network squared =
        new Network(network.settings().withAlpha(2), network.links(), network.sources());
    Source spare = Source.over("s", List.of(List.of("a"), List.of("b"))).withMaxRate(4);
    Result late =
        LocalEngine.solve(Examples.network(List.of(new Link("a", 1), new Link("b", 10)), spare));

    assertThatThrownBy(() -> Exchanges.assertOptimal(network, LocalEngine.solve(squared)))
        .hasMessageContaining("sharing could do better");
    assertThatThrownBy(() -> Exchanges.assertOptimal(maxMin, LocalEngine.solve(squared)))
        .hasMessageContaining("could gain");
    assertThatThrownBy(
            () -> Exchanges.assertOptimal(Examples.network(network.links(), spare), late))
        .hasMessageContaining("earlier routes");
  }

  @Test
  void aSolveThatStopsEarlyIsSafeAndSaysSo() {
    forSeeds(
        400,
        seed -> {
          Network hard = RandomNetworks.hardRoutes(seed, 6);
          Network network = seed % 3 == 0 ? RandomNetworks.maxMin(hard, seed) : hard;
          long rounds = 1 + seed % 29;
          Result result = LocalEngine.solve(network, SolverOptions.DEFAULT.withRounds(rounds));
          assertThat(result.rounds()).isLessThanOrEqualTo(rounds);
          Exchanges.assertSafe(network, result);
          if (result.status() == Status.OPTIMAL) {
            Exchanges.assertOptimal(network, result);
          } else {
            assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-15})
  void anyToleranceGivesTheOptimumAsFarAsDigitsGo(double tolerance) {
    forSeeds(
        30,
        seed -> {
          Network network = RandomNetworks.hardRoutes(seed, 2);
          Result result =
              LocalEngine.solve(network, SolverOptions.DEFAULT.withTolerance(tolerance));
          Exchanges.assertSafe(network, result);
          assertThat(result.status() == Status.OPTIMAL).isEqualTo(result.residual() <= tolerance);
          assertThat(result.residual()).isLessThan(1e-8);
        });
  }
}
