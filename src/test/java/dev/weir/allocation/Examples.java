package dev.weir.allocation;

import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.List;

/** Small networks whose answers are known by hand. */
public final class Examples {
  private Examples() {}

  /** Returns a network with the default settings. */
  public static Network network(List<Link> links, Source... sources) {
    return new Network(Settings.DEFAULT, links, List.of(sources));
  }

  /** Returns a network with other settings. */
  static Network under(Network network, Settings settings) {
    return network.with(settings, network.links(), network.sources());
  }

  /** One link of 10 with demands 8 and 1, for which the paper's method has known iterates. */
  public static Network paper() {
    Source source = Source.of("big", "a").withDemandWeight(0.5).withOffset(1);
    Source small = Source.of("small", "a").withDemandWeight(0.5).withOffset(1);
    return new Network(
        new Settings(Shortfall.ABSOLUTE, 1),
        List.of(new Link("a", 10)),
        List.of(source.withDemand(8), small.withDemand(1)));
  }

  /** Returns the paper's steps, from a start at zero. */
  public static SolverOptions paperSteps(long rounds) {
    return SolverOptions.of(Method.INCREMENTAL)
        .withRounds(rounds)
        .withSteps(new StepRule(0.1, 0.8, 1.0, 1.0, StepRule.Start.ZERO));
  }

  /** Returns the rates in the order of the sources. */
  public static double[] rates(Result result) {
    return result.sources().stream().mapToDouble(Allocation::rate).toArray();
  }
}
