package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.Shards;
import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Allocation;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Five tasks, whose replies are added, give what one task gives. */
class ShardsTest {
  private static Result solveInShards(Network network, int count) {
    Shards shards = new Shards(network, count);
    LinkTable links = new LinkTable(network.links());
    Outcome outcome =
        Methods.solve(shards, links, network.settings(), SolverOptions.DEFAULT, Progress.NONE);
    List<Allocation> sources = shards.finish(outcome.finish());
    return new Result(
        outcome.status(),
        Method.NEWTON,
        outcome.rounds(),
        0,
        0,
        sources,
        links.statuses(shards.loads()));
  }

  private static void assertAsAlone(Network network) {
    Result many = solveInShards(network, 5);
    Result alone = solveInShards(network, 1);

    assertThat(many.status()).isEqualTo(Status.OPTIMAL);
    Exchanges.assertSafe(network, many);
    assertThat(Examples.rates(many)).containsExactly(Examples.rates(alone), within(1e-5));
    assertThat(many.rounds()).isLessThanOrEqualTo(alone.rounds() * 5 / 4);
  }

  @Test
  void prices() {
    Network network = Backbones.backbone(100, 3_000, 1);
    Optimality.assertOptimal(network, solveInShards(network, 5));
    assertAsAlone(network);
  }

  @Test
  void waterLevels() {
    assertAsAlone(RandomNetworks.maxMin(Backbones.backbone(100, 3_000, 1), 2));
  }

  @Test
  void severalRoutes() {
    assertAsAlone(Backbones.tunnels(50, 1_000, 1));
  }
}
