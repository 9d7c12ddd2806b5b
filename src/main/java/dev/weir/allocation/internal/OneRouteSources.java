package dev.weir.allocation.internal;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.oneroute.Level;
import dev.weir.allocation.internal.oneroute.PackedLevel;
import dev.weir.allocation.internal.round.SourceMethod;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.round.Wishes;
import dev.weir.allocation.internal.table.RouteTree;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.allocation.internal.table.Workspace;
import dev.weir.model.LinkStatus;
import org.jspecify.annotations.Nullable;

/**
 * The source side of a solve with one route for each source: takes a task's sources through the
 * levels.
 */
public final class OneRouteSources implements SourceMethod {
  private static final double[] NONE = {};

  private final SourceTable table;
  private final RouteTree routes;
  private final Step.Begin begin;
  private final Workspace workspace;
  private final double[] rates;
  private final double[] routeLoads;

  /** For each route, a loose bound on a rate; 0 once the route is frozen. */
  private final double[] bounds;

  private Level surveyed;
  private @Nullable PackedLevel packed;

  public OneRouteSources(SourceTable table, Step.Begin begin, Workspace workspace) {
    this.table = table;
    routes = table.tree();
    this.begin = begin;
    this.workspace = workspace;
    rates = workspace.rates(table.size);
    bounds = routes.least(begin.bounds());
    routeLoads = new double[bounds.length];
    surveyed = levelAfter(-1);
  }

  @Override
  public StepReply open() {
    boolean sharing = surveyed.isSharing() || surveyed.isWater();
    return new StepReply.Wants(
        surveyed.number(),
        routes.spread(routeLoads),
        routes.spread(surveyed.wanted()),
        sharing ? routes.spread(surveyed.shares()) : NONE,
        sharing ? routes.spread(surveyed.held()) : NONE);
  }

  @Override
  public Wishes gradient(Step step) {
    if (step instanceof Step.Quote quote) {
      PackedLevel level = pack(quote.level(), quote.links());
      level.price(quote.anchor(), quote.prices());
      return () -> level.isWater() ? level.flood() : level.answer(quote.coupled());
    }
    Step.Survey survey = (Step.Survey) step;
    return () -> {
      settle(survey.settlement());
      freeze(survey.full());
      surveyed = levelAfter(survey.after());
      return open();
    };
  }

  @Override
  public double[] finish(Step.Finish step) {
    settle(step.settlement());
    return rates;
  }

  private PackedLevel pack(int level, int @Nullable [] links) {
    if (links != null) {
      // Another task may have a level that comes before this task's next one.
      Level own = level == surveyed.number() ? surveyed : level(level);
      packed = new PackedLevel(own, routes, links, workspace);
    }
    return requireNonNull(packed);
  }

  private void settle(Step.@Nullable Settlement settlement) {
    if (settlement != null) {
      PackedLevel level = pack(settlement.level(), settlement.links());
      level.price(null, settlement.prices());
      level.settle(settlement.scales(), routeLoads);
      packed = null;
    }
  }

  private void freeze(boolean[] full) {
    double[] open = new double[full.length];
    for (int link = 0; link < full.length; link++) {
      open[link] = full[link] ? 0 : Double.POSITIVE_INFINITY;
    }
    double[] kept = routes.least(open);
    for (int route = 0; route < bounds.length; route++) {
      bounds[route] = Math.min(bounds[route], kept[route]);
    }
  }

  private Level levelAfter(int after) {
    int next = LinkStatus.SHARING;
    for (int slot = 0; slot < table.size && next > after + 1; slot++) {
      int priority = table.priority[slot];
      if (priority > after && priority < next && table.demand.at(slot) > 0) {
        int route = table.route[slot];
        next = route != SourceTable.VACANT && bounds[route] > 0 ? priority : next;
      }
    }
    return level(next);
  }

  private Level level(int number) {
    return new Level(number, table, begin, bounds, rates, workspace);
  }
}
