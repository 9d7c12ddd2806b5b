package dev.weir.allocation;

import static dev.weir.allocation.Seeds.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Status;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded hard networks, checked against the optimality conditions. */
class NewtonPropertyTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 12, 18})
  void findsTheOptimum(int decades) {
    forSeeds(
        600,
        seed -> {
          Network network = RandomNetworks.hard(seed, decades);
          Optimality.assertOptimal(network, LocalEngine.solve(network));
        });
  }

  @Test
  void aSolveThatStopsEarlyIsSafeAndSaysSo() {
    forSeeds(
        500,
        seed -> {
          Network network = RandomNetworks.hard(seed, 8);
          long rounds = 1 + seed % 9;
          Result result = LocalEngine.solve(network, SolverOptions.DEFAULT.withRounds(rounds));
          assertThat(result.rounds()).isLessThanOrEqualTo(rounds);
          Optimality.assertSafe(network, result);
          if (result.status() == Status.OPTIMAL) {
            Optimality.assertOptimal(network, result);
          }
        });
  }

  @Test
  void aTimeLimitStopsASolveSafely() {
    Network network = Backbones.backbone(30, 2000, 1);

    Result result =
        LocalEngine.solve(network, SolverOptions.DEFAULT.withTimeLimit(Duration.ofNanos(1)));

    assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
    Optimality.assertSafe(network, result);
  }

  @Test
  void largeNetworksTakeFewRounds() {
    for (Network network :
        List.of(
            Backbones.backbone(120, 20_000, 2),
            Backbones.scattered(300, 100_000, 1),
            Backbones.scattered(10_000, 5_000, 2),
            Backbones.scattered(60_000, 30_000, 3))) {
      Result result = LocalEngine.solve(network);
      Optimality.assertOptimal(network, result);
      assertThat(result.rounds()).isLessThanOrEqualTo(40);
    }
  }
}
