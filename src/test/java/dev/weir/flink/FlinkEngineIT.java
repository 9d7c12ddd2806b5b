package dev.weir.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.Backbones;
import dev.weir.allocation.Engine;
import dev.weir.allocation.EngineContract;
import dev.weir.allocation.Examples;
import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.Optimality;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.StepRule;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class FlinkEngineIT {
  @Nested
  class OneTask extends EngineContract {
    @Override
    protected Engine engine() {
      return (network, options) -> FlinkEngine.solve(network, options, 1);
    }
  }

  @Nested
  class ThreeTasks extends EngineContract {
    @Override
    protected Engine engine() {
      return (network, options) -> FlinkEngine.solve(network, options, 3);
    }

    @Test
    void incrementalHasTheIteratesOfTheLocalEngine() throws IOException {
      // The engines add loads in different orders. With offsets and steps this small, a round is
      // nonexpansive, so that rounding does not grow.
      Network plain = Backbones.backbone(12, 200, 1);
      List<Source> sources = plain.sources().stream().map(one -> one.withOffset(1)).toList();
      Network network = new Network(plain.settings(), plain.links(), sources);
      SolverOptions options =
          Examples.paperSteps(200).withSteps(StepRule.DEFAULT.withScales(0.02, 0.2));

      assertThat(Examples.rates(engine().solve(network, options)))
          .containsExactly(Examples.rates(LocalEngine.solve(network, options)), within(1e-9));
    }

    @Test
    void solvesANetworkWhoseRepliesAreAddedOnTheTaskManager() throws IOException {
      Network network = Backbones.backbone(100, 3_000, 1);

      Optimality.assertOptimal(network, engine().solve(network, SolverOptions.DEFAULT));
    }

    @Test
    void solvesANetworkWithTooManyLinksToPair() throws IOException {
      Network network = Backbones.scattered(6_000, 3_000, 1);

      Optimality.assertOptimal(network, engine().solve(network, SolverOptions.DEFAULT));
    }
  }
}
