package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.Shards;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.PartialSums;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Allocation;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Five tasks in two teams, whose large replies are added before the links hear them. */
class PartialSumsTest {
  private static Result solveInTeams(Network network) {
    Shards shards = new Shards(network, 5);
    LinkTable links = new LinkTable(network.links());
    LinkSide side = Methods.linkSide(links, network.settings(), SolverOptions.DEFAULT);
    int summed = 0;
    Step step = side.begin();
    while (!(step instanceof Step.Finish finish)) {
      List<StepReply> replies = shards.answer(step);
      if (PartialSums.suit(step)) {
        List<StepReply> teams = new ArrayList<>(PartialSums.of(replies.subList(0, 2)));
        teams.addAll(PartialSums.of(replies.subList(2, 5)));
        assertThat(teams).hasSize(2);
        replies = teams;
        summed++;
      }
      step = side.next(replies);
    }
    assertThat(summed).isPositive();
    List<Allocation> sources = shards.finish(finish);
    return new Result(
        side.status(), Method.NEWTON, side.rounds(), 0, 0, sources, links.statuses(shards.loads()));
  }

  private static void assertAsAlone(Network network) {
    Result teams = solveInTeams(network);
    Result alone = LocalEngine.solve(network);

    assertThat(teams.status()).isEqualTo(Status.OPTIMAL);
    Exchanges.assertSafe(network, teams);
    assertThat(Examples.rates(teams)).containsExactly(Examples.rates(alone), within(1e-5));
    assertThat(teams.rounds()).isLessThanOrEqualTo(alone.rounds() * 5 / 4);
  }

  @Test
  void prices() {
    Network network = Backbones.backbone(100, 3_000, 1);

    Optimality.assertOptimal(network, solveInTeams(network));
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
