package dev.weir.allocation.internal.incremental;

import dev.weir.allocation.StepRule;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.Status;
import java.util.Arrays;
import java.util.Objects;

/**
 * Step 3 of Algorithm 2 in H. Iiduka, "Decentralized Hierarchical Constrained Convex Optimization":
 * link after link, an overloaded link takes its excess in equal parts from its sources. A round
 * costs one pass over all routes. The method has no test of optimality, so it runs to its limit.
 */
public final class IncrementalLinks {
  /** With offset 0, the gradient is taken at no less than this part of the mean equal share. */
  private static final double LEAST_RATE = 0.01;

  /** The iterate hovers about a link's capacity, so a link counts as full from here. */
  private static final double FULL = 0.999;

  private final Tasks tasks;
  private final LinkTable table;
  private final StepRule rule;
  private final Crossings crossings;
  private final double[] ceilings;
  private final double meanShare;
  private final double demandScale;
  private final double utilityScale;
  private double[] rates;

  /** Asks the tasks for their sources, and chooses the scales of the steps. */
  public IncrementalLinks(Tasks tasks, LinkTable table, Settings settings, StepRule rule) {
    this.tasks = tasks;
    this.table = table;
    this.rule = rule;
    Reply.Members members = tasks.ask(new Query.Enlist());
    crossings = new Crossings(members, table.ids.length);
    ceilings = members.ceilings();
    double[] shares = crossings.least(link -> table.capacities[link] / crossings.on(link).length);
    meanShare = Arrays.stream(shares).filter(share -> share > 0).average().orElse(1);
    double heaviest = members.heaviest();
    double meanWeight = members.weights() / shares.length;
    demandScale = Objects.requireNonNullElse(rule.demandScale(), heaviest > 0 ? 1 / heaviest : 1);
    utilityScale =
        Objects.requireNonNullElse(
            rule.utilityScale(),
            meanWeight > 0 ? Math.pow(meanShare, 1 + settings.alpha()) / meanWeight : 1);
    rates = new double[shares.length];
    if (rule.start() == StepRule.Start.SHARES) {
      Arrays.setAll(rates, source -> Math.min(shares[source], ceilings[source]));
    }
  }

  /** Iterates until the budget is spent. */
  public Outcome run(Budget budget) {
    double residual = 0;
    while (!budget.isSpent() && rates.length > 0) {
      double round = budget.rounds() + 1.0;
      Query.Iterate steps =
          new Query.Iterate(
              crossings.split(rates),
              utilityScale / Math.pow(round, rule.utilityExponent()),
              demandScale / Math.pow(round, rule.demandExponent()),
              LEAST_RATE * meanShare);
      residual = project(tasks.ask(steps).rates());
      budget.count(residual);
    }
    table.forgetPrices();
    Status status = rates.length == 0 ? Status.OPTIMAL : Status.ROUND_LIMIT;
    return new Outcome(status, budget.rounds(), residual, finish());
  }

  /** Makes the projection of these rates the iterate, and returns how far that moved it. */
  private double project(double[] moved) {
    for (int link = 0; link < table.ids.length; link++) {
      double excess = crossings.load(link, moved) - table.capacities[link];
      if (excess > 0) {
        double part = excess / crossings.on(link).length;
        for (int source : crossings.on(link)) {
          moved[source] -= part;
        }
      }
    }
    double change = 0;
    double size = 0;
    for (int source = 0; source < moved.length; source++) {
      moved[source] = Math.max(0, Math.min(moved[source], ceilings[source]));
      change = Math.max(change, Math.abs(moved[source] - rates[source]));
      size = Math.max(size, Math.max(moved[source], rates[source]));
    }
    rates = moved;
    return size > 0 ? change / size : 0;
  }

  /** Clamping at 0 can leave a link overloaded, so its sources are scaled down to fit. */
  private Finish finish() {
    double[] safe =
        crossings.least(
            link -> {
              double load = crossings.load(link, rates);
              return load > table.capacities[link] ? table.capacities[link] / load : 1;
            });
    Arrays.setAll(safe, source -> safe[source] * rates[source]);
    int[] levels = table.levels.clone();
    double[] uses = new double[levels.length];
    for (int link = 0; link < levels.length; link++) {
      if (levels[link] != LinkTable.DOWN) {
        uses[link] = crossings.load(link, rates) / table.capacities[link];
        levels[link] = uses[link] >= FULL ? LinkStatus.SHARING : LinkTable.OPEN;
      }
    }
    return new Finish(null, new double[0], crossings.split(safe), levels, uses);
  }
}
