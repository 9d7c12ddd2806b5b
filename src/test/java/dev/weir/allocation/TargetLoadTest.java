package dev.weir.allocation;

import static dev.weir.allocation.Seeds.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A target load and no sharing, against closed forms and the definition of each level. */
class TargetLoadTest {
  private static Result solve(Network network, Sharing sharing, double target) {
    return LocalEngine.solve(
        Examples.under(network, network.settings().withSharing(sharing).withTargetLoad(target)));
  }

  @ParameterizedTest
  @CsvSource({
    "12, 1, NONE, 10, 2", "12, 0.8, NONE, 8, 4", "12, 0.8, ALPHA, 8, 8", "12, 0.8, MAX_MIN, 8, 8",
    "12, 0, NONE, 6, 6", "12, 0, ALPHA, 6, 6", "18, 0.8, NONE, 9, 9", "18, 0.8, ALPHA, 9, 9",
    "25, 0.8, NONE, 10, 10", "25, 0.8, ALPHA, 10, 10"
  })
  void twoLinksOfTen(double demand, double target, Sharing sharing, double first, double second) {
    Source source = Source.over("s", List.of(List.of("a"), List.of("b"))).withDemand(demand);

    Result result =
        solve(
            Examples.network(List.of(new Link("a", 10), new Link("b", 10)), source),
            sharing,
            target);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.sources().get(0).routeRates().stream().mapToDouble(flow -> flow).toArray())
        .containsExactly(new double[] {first, second}, within(1e-8));
    assertThat(result.links())
        .noneMatch(
            link -> sharing == Sharing.NONE && Objects.equals(link.level(), LinkStatus.SHARING));
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, 0.8, 9, 2, 0",
    "ALPHA, 0.8, 9, 4, 4",
    "MAX_MIN, 0.5, 9, 2.5, 2.5",
    "ALPHA, 0, 9, 2, 0"
  })
  void withOneRouteDemandsMayPassTheTargetAndSharingMayNot(
      Sharing sharing, double target, double hot, double asking, double idle) {
    Network network =
        Examples.network(
            List.of(new Link("a", 10), new Link("b", 10)),
            Source.of("hot", "a").withDemand(9),
            Source.of("asking", "b").withDemand(2),
            Source.of("idle", "b"));

    assertThat(Examples.rates(solve(network, sharing, target)))
        .containsExactly(new double[] {hot, asking, idle}, within(1e-8));
  }

  @Test
  void eachLevelOfARandomNetworkMeetsItsDefinition() {
    forSeeds(
        200,
        seed -> {
          Network hard =
              seed % 4 == 0 ? RandomNetworks.tiedRoutes(seed) : RandomNetworks.hardRoutes(seed, 3);
          double target = new double[] {0, 0.3, 0.8}[(int) (seed % 3)];
          Result plain = solve(hard, Sharing.NONE, 1);
          Result balanced = solve(hard, Sharing.NONE, target);
          Exchanges.assertOptimal(
              Examples.under(hard, hard.settings().withSharing(Sharing.NONE)), plain);
          for (int i = 0; i < hard.sources().size(); i++) {
            double rate = plain.sources().get(i).rate();
            assertThat(balanced.sources().get(i).rate()).isCloseTo(rate, within(1e-8 * rate));
          }
          Exchanges.assertBalanced(hard, balanced, target);

          List<Link> narrowed = new ArrayList<>();
          for (LinkStatus link : balanced.links()) {
            narrowed.add(new Link(link.id(), Math.max(link.load(), target * link.capacity())));
          }
          Exchanges.assertShared(
              new Network(hard.settings(), narrowed, hard.sources()),
              solve(hard, Sharing.ALPHA, target));
        });
  }

  @Test
  void theCheckRefusesAnAnswerThatIsNotBalanced() {
    Source source = Source.over("s", List.of(List.of("a"), List.of("b"))).withDemand(12);
    List<Link> links = List.of(new Link("a", 10), new Link("b", 10), new Link("c", 10));
    Network alone = Examples.network(links, source);
    Network besideAFullLink = Examples.network(links, source, Source.of("t", "c").withDemand(10));

    assertThatThrownBy(() -> Exchanges.assertBalanced(alone, solve(alone, Sharing.NONE, 0.8), 0.5))
        .hasMessageContaining("peak");
    assertThatThrownBy(
            () ->
                Exchanges.assertBalanced(
                    besideAFullLink, solve(besideAFullLink, Sharing.NONE, 0.8), 0.5))
        .hasMessageContaining("excess");
  }
}
