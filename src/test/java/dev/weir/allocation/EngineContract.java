package dev.weir.allocation;

import static dev.weir.allocation.Examples.network;
import static dev.weir.allocation.Examples.rates;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every engine must get right. */
public abstract class EngineContract {
  protected abstract Engine engine();

  @ParameterizedTest
  @CsvSource({"100, 7.9789, 2.0211", "10000, 7.9992, 2.0008"})
  void incrementalGivesTheKnownIterates(long rounds, double big, double small) throws IOException {
    Result result = engine().solve(Examples.paper(), Examples.paperSteps(rounds));

    assertThat(rates(result)).containsExactly(new double[] {big, small}, within(5e-5));
    assertThat(result.rounds()).isEqualTo(rounds);
    assertThat(result.status()).isEqualTo(Status.ROUND_LIMIT);
  }

  @Test
  void newtonMeetsTheOptimalityConditionsOfAHardNetwork() throws IOException {
    Network network = RandomNetworks.hard(11, 6);

    Optimality.assertOptimal(network, engine().solve(network, SolverOptions.DEFAULT));
  }

  @Test
  void solvesSeveralRoutesGivenAndFound() throws IOException {
    for (Network network : List.of(RandomNetworks.hardRoutes(42, 4), Backbones.tunnels(8, 30, 1))) {
      Exchanges.assertOptimal(network, engine().solve(network, SolverOptions.DEFAULT));
    }
  }

  @Test
  void solvesMaxMinWithOneRouteAndWithSeveral() throws IOException {
    for (Network hard : List.of(RandomNetworks.hard(11, 6), RandomNetworks.hardRoutes(42, 4))) {
      Network network = RandomNetworks.maxMin(hard, 2);
      Exchanges.assertOptimal(network, engine().solve(network, SolverOptions.DEFAULT));
    }
  }

  @Test
  void balancesUnderATargetLoad() throws IOException {
    Network network = RandomNetworks.hardRoutes(42, 3);
    Settings settings = network.settings().withSharing(Sharing.NONE).withTargetLoad(0);
    Exchanges.assertBalanced(
        network, engine().solve(Examples.under(network, settings), SolverOptions.DEFAULT), 0);
  }

  @Test
  void solvesANetworkWithNoSources() throws IOException {
    Result result = engine().solve(network(List.of(new Link("a", 1))), SolverOptions.DEFAULT);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.sources()).isEmpty();
    assertThat(result.links()).containsExactly(new LinkStatus("a", 1, 0, 0, null));
  }

  @Test
  void aDownLinkCarriesNothingAndADrainingOneOnlyWhatHasNoOtherWay() throws IOException {
    Network network =
        network(
            List.of(
                new Link("old", 10, "A", "B")
                    .withState(LinkState.DRAINING)
                    .withRiskGroups(List.of("duct")),
                new Link("new", 6, "A", "B", 5),
                new Link("dead", 10, "A", "B").withState(LinkState.DOWN),
                new Link("spur", 3, "B", "C").withState(LinkState.DRAINING)),
            Source.over("moves", List.of(List.of("old"), List.of("new"))),
            Source.over("stays", List.of(List.of("dead"), List.of("old"))),
            Source.between("found", "A", "B", 3),
            Source.between("stranded", "B", "C", 1),
            Source.of("cut", "dead").withDemand(1));

    Result result = engine().solve(network, SolverOptions.DEFAULT);

    assertThat(rates(result)).containsExactly(new double[] {3, 10, 3, 3, 0}, within(1e-6));
    assertThat(result.sources().get(0).routeRates()).hasSize(2).startsWith(0.0);
    assertThat(result.sources().get(2).routes()).containsExactly(List.of("new"));
    assertThat(result.sources().get(4).state()).isEqualTo(SourceState.STARVED);
  }
}
