package dev.weir.allocation.internal.oneroute;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.OneRouteQuery;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.round.Projection;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.SourceMethod;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.LinkStatus;
import org.jspecify.annotations.Nullable;

/**
 * The source side of a solve with one route for each source: takes a task's sources through the
 * levels.
 */
public final class OneRouteSources implements SourceMethod {
  private final SourceTable table;
  private final KeptLevels levels;
  private final Grants grants;
  private Level surveyed;
  private @Nullable PackedLevel packed;

  public OneRouteSources(SourceTable table, Query.Begin begin, KeptLevels levels) {
    this.table = table;
    this.levels = levels;
    grants = levels.begin(begin.settings(), begin.bounds());
    surveyed = levelAfter(-1);
  }

  /** Returns what the next level wants. */
  public OneRouteReply.Wants survey() {
    return surveyed.survey();
  }

  @Override
  public Projection gradient(Query<?> query) {
    if (query instanceof OneRouteQuery.Quote quote) {
      PackedLevel level = pack(quote.level(), quote.links());
      level.price(quote.anchor(), quote.prices());
      return () -> level.answer(quote.coupled());
    }
    if (query instanceof OneRouteQuery.WaterQuote quote) {
      PackedLevel level = pack(quote.level(), quote.links());
      level.price(null, quote.heights());
      return level::answerWater;
    }
    OneRouteQuery.Survey survey = (OneRouteQuery.Survey) query;
    return () -> {
      settle(survey.settlement());
      grants.freeze(survey.full());
      surveyed = levelAfter(survey.after());
      return survey();
    };
  }

  @Override
  public double[] finish(Finish step) {
    settle(step.settlement());
    return grants.rates();
  }

  private PackedLevel pack(int level, int @Nullable [] links) {
    if (links != null) {
      // Another task may have a level that comes before this task's next one.
      Level own = level == surveyed.number() ? surveyed : levels.level(level);
      packed = levels.pack(own, links);
    }
    return requireNonNull(packed);
  }

  private void settle(OneRouteQuery.@Nullable Settlement settlement) {
    if (settlement != null) {
      PackedLevel level = pack(settlement.level(), settlement.links());
      level.price(null, settlement.prices());
      level.settle(settlement.scales());
      packed = null;
    }
  }

  private Level levelAfter(int after) {
    int next = LinkStatus.SHARING;
    int slots = after < table.lastPriority ? table.size : 0;
    for (int slot = 0; slot < slots && next > after + 1; slot++) {
      int priority = table.priority[slot];
      if (priority > after && priority < next && table.demand.at(slot) > 0) {
        int route = table.route[slot];
        next = route != SourceTable.VACANT && !grants.isFrozen(route) ? priority : next;
      }
    }
    return levels.level(next);
  }
}
