package dev.weir.allocation;

import static dev.weir.allocation.Seeds.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
