package dev.weir.explain;

import dev.weir.model.Allocation;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.model.Text;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks remedies by solving again. */
final class Trials {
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

  /** Tries a remedy for the flow at this index. */
  Explanation.Advice run(Remedy remedy, int index) {
    Result after = solver.apply(remedy.applyTo(network));
    if (before.status() != Status.OPTIMAL || after.status() != Status.OPTIMAL) {
      return new Explanation.Advice(remedy.action() + " may help; its solve stopped early.", null);
    }
    Allocation was = before.sources().get(index);
    Allocation now = after.sources().get(index);
    return new Explanation.Advice(remedy.action() + outcome(was, now, after) + ".", now.rate());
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
