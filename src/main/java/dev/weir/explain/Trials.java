package dev.weir.explain;

import dev.weir.explain.widening.LeastWidening;
import dev.weir.model.Allocation;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.model.Text;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks remedies by solving again. */
final class Trials {
  private static final double MET_WITHIN = 1e-9;

  private final Situation situation;
  private final Network network;
  private final Function<Network, Result> solver;
  private final Result before;

  /** Solves the network as it is, since a job's deadband may have kept its rates lower. */
  Trials(Situation situation, Function<Network, Result> solver) {
    this.situation = situation;
    this.solver = solver;
    network = situation.network();
    before = solver.apply(network);
  }

  /**
   * Returns the least new capacities with which a flow gets its demand, up to its ceiling, over one
   * of these routes.
   */
  Map<String, Double> leastWidening(Flow flow, List<List<String>> routes) {
    Source source = flow.source();
    int index = situation.flows().indexOf(flow);
    double owed = Math.min(source.demand(), source.maxRate());
    return new LeastWidening(network, source, solver)
        .find(
            routes,
            capacities -> {
              Result after = solveDemands(new Remedy("", capacities, source));
              return after.status() == Status.OPTIMAL
                  && after.sources().get(index).rate() >= owed * (1 - MET_WITHIN);
            });
  }

  /** Tries a remedy for the flow at this index. */
  Explanation.Advice run(Remedy remedy, int index) {
    Result after = solver.apply(remedy.applyTo(network));
    if (after.status() != Status.OPTIMAL && before.sources().get(index).shortfall() > 0) {
      // Sharing out a sliver of a link is hard to prove, and has no bearing on who is short.
      after = solveDemands(remedy);
    }
    if (before.status() != Status.OPTIMAL || after.status() != Status.OPTIMAL) {
      return new Explanation.Advice(remedy.action() + " may help; its solve stopped early.", null);
    }
    Allocation was = before.sources().get(index);
    Allocation now = after.sources().get(index);
    return new Explanation.Advice(remedy.action() + outcome(was, now, after) + ".", now.rate());
  }

  private Result solveDemands(Remedy remedy) {
    Network changed = remedy.applyTo(network);
    return solver.apply(
        changed.with(
            changed.settings().withSharing(Sharing.NONE).withTargetLoad(1),
            changed.links(),
            changed.sources()));
  }

  private String outcome(Allocation was, Allocation now, Result after) {
    int direction = WhatIf.direction(was.rate(), now.rate());
    if (direction == 0) {
      return " would not help";
    }
    String move = " it " + situation.fromTo(was.rate(), now.rate());
    if (direction < 0) {
      return " lowers" + move;
    }
    boolean satisfies = was.state() != SourceState.MET && now.state() == SourceState.MET;
    long losers =
        IntStream.range(0, after.sources().size())
            .filter(i -> fallsShorter(before.sources().get(i), after.sources().get(i)))
            .count();
    return " raises"
        + move
        + (satisfies ? ", and meets its demand" : "")
        + (losers == 0 ? "" : "; it adds to the shortfall of " + Text.count(losers, "other"));
  }

  private static boolean fallsShorter(Allocation was, Allocation now) {
    return now.shortfall() > 0 && WhatIf.direction(was.rate(), now.rate()) < 0;
  }
}
