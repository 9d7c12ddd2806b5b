package dev.weir.allocation.internal.incremental;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.StepRule;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.LinkStatus;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import dev.weir.model.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Step 3 of Algorithm 2 in H. Iiduka, "Decentralized Hierarchical Constrained Convex Optimization":
 * link after link, an overloaded link takes its excess in equal parts from its sources. A round
 * costs one pass over all routes. The method has no test of optimality, so it runs to its limit.
 */
public final class IncrementalLinks implements LinkSide {
  /** With offset 0, the gradient is taken at no less than this part of the mean equal share. */
  private static final double LEAST_RATE = 0.01;

  /** The iterate hovers about a link's capacity, so a link counts as full from here. */
  private static final double FULL = 0.999;

  private final LinkTable table;
  private final Settings settings;
  private final StepRule rule;
  private final Budget budget;
  private @Nullable Crossings crossings;
  private double[] ceilings = {};
  private double[] rates = {};
  private double meanShare;
  private double demandScale;
  private double utilityScale;
  private double residual;

  public IncrementalLinks(LinkTable table, Settings settings, SolverOptions options) {
    this.table = table;
    this.settings = settings;
    rule = options.steps();
    budget = new Budget(options);
  }

  @Override
  public Step begin() {
    table.forgetPrices();
    return table.begin(Method.INCREMENTAL, settings);
  }

  @Override
  public Step next(List<StepReply> reports) {
    Crossings known = crossings;
    if (known == null) {
      known = start(reports.stream().map(StepReply.Members.class::cast).toList());
    } else {
      project(known, known.join(task -> ((StepReply.Moved) reports.get(task)).rates()));
      budget.count();
    }
    if (budget.isSpent() || rates.length == 0) {
      return finish(known);
    }
    double round = budget.rounds() + 1.0;
    return new Step.Iterate(
        known.split(rates),
        utilityScale / Math.pow(round, rule.utilityExponent()),
        demandScale / Math.pow(round, rule.demandExponent()),
        LEAST_RATE * meanShare);
  }

  private Crossings start(List<StepReply.Members> tasks) {
    Crossings made = new Crossings(tasks, table.ids.length);
    crossings = made;
    ceilings = made.join(task -> tasks.get(task).ceilings());
    double[] shares = made.least(link -> table.capacities[link] / made.on(link).length);
    meanShare = Arrays.stream(shares).filter(share -> share > 0).average().orElse(1);
    double heaviest = tasks.stream().mapToDouble(StepReply.Members::heaviest).max().orElse(0);
    double meanWeight =
        tasks.stream().mapToDouble(StepReply.Members::weights).sum() / shares.length;
    demandScale = Objects.requireNonNullElse(rule.demandScale(), heaviest > 0 ? 1 / heaviest : 1);
    utilityScale =
        Objects.requireNonNullElse(
            rule.utilityScale(),
            meanWeight > 0 ? Math.pow(meanShare, 1 + settings.alpha()) / meanWeight : 1);
    rates = new double[shares.length];
    if (rule.start() == StepRule.Start.SHARES) {
      Arrays.setAll(rates, source -> Math.min(shares[source], ceilings[source]));
    }
    return made;
  }

  private void project(Crossings known, double[] moved) {
    for (int link = 0; link < table.ids.length; link++) {
      double excess = known.load(link, moved) - table.capacities[link];
      if (excess > 0) {
        double part = excess / known.on(link).length;
        for (int source : known.on(link)) {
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
    residual = size > 0 ? change / size : 0;
    rates = moved;
  }

  /** Clamping at 0 can leave a link overloaded, so its sources are scaled down to fit. */
  private Step finish(Crossings known) {
    double[] safe =
        known.least(
            link -> {
              double load = known.load(link, rates);
              return load > table.capacities[link] ? table.capacities[link] / load : 1;
            });
    Arrays.setAll(safe, source -> safe[source] * rates[source]);
    int[] levels = table.levels.clone();
    double[] uses = new double[levels.length];
    for (int link = 0; link < levels.length; link++) {
      if (levels[link] != LinkTable.DOWN) {
        uses[link] = known.load(link, rates) / table.capacities[link];
        levels[link] = uses[link] >= FULL ? LinkStatus.SHARING : LinkTable.OPEN;
      }
    }
    return new Step.Finish(null, known.split(safe), levels, uses);
  }

  @Override
  public long rounds() {
    return budget.rounds();
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public Status status() {
    return rates.length == 0 ? Status.OPTIMAL : Status.ROUND_LIMIT;
  }
}
