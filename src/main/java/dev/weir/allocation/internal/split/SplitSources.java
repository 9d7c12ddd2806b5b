package dev.weir.allocation.internal.split;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Curve;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.GroupLinks;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.Projection;
import dev.weir.allocation.internal.round.ProximalQuery;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.SourceMethod;
import dev.weir.allocation.internal.round.SplitQuery;
import dev.weir.allocation.internal.round.SplitReply;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.Settings;
import org.jspecify.annotations.Nullable;

/** The source side of a solve with several routes: takes a task's sources through the levels. */
public final class SplitSources implements SourceMethod {
  /** An audit passes a rate that is within this part of its limit. */
  private static final double AUDITED = 1e-7;

  private final Settings settings;
  private final Flows flows;
  private final PublishedSplits published;
  private final boolean[] full;
  private final int pools;
  private int level = -1;

  /** The last level that raised rates, and its tables of heights. */
  private int raised = -1;

  private Curve[] heights = {};
  private @Nullable LevelSources open;
  private double[] gains = {};

  public SplitSources(SourceTable table, Query.Begin begin, GroupLinks groups) {
    pools = groups.links().length + 1;
    settings = begin.settings();
    flows = new Flows(table, begin.bounds(), groups);
    published = new PublishedSplits(flows);
    full = new boolean[begin.bounds().length + groups.bounds().length];
  }

  @Override
  public Projection gradient(Query<?> query) {
    return query instanceof ProximalQuery<?> inner
        ? requireNonNull(open).search.gradient(inner)
        : () -> answer(query);
  }

  private Reply<?> answer(Query<?> query) {
    if (query instanceof SplitQuery.Start start) {
      return start(start.carriesAll());
    } else if (query instanceof SplitQuery.Survey survey) {
      return new Heights(flows, settings, survey.level(), new Curve[0]).pools(pools);
    } else if (query instanceof SplitQuery.Count count) {
      return count(count.level());
    } else if (query instanceof SplitQuery.Open opening) {
      level = opening.level();
      raised = Levels.raisesRates(level) ? level : raised;
      heights = opening.first() ? opening.heights() : heights;
      open = new LevelSources(flows, published, settings, opening, heights);
      return open.opened();
    } else if (query instanceof SplitQuery.Raise raise) {
      return requireNonNull(open).raise(raise.height());
    } else if (query instanceof SplitQuery.Settle settle) {
      return settle(settle);
    } else if (query instanceof SplitQuery.Abandon) {
      gains = open == null ? new double[flows.flow.length] : open.gains();
      return new SplitReply.Loads(flows.loads(gains));
    } else if (query instanceof SplitQuery.Fill fill) {
      return fill(fill.scales());
    }
    return audit((SplitQuery.Audit) query);
  }

  private SplitReply.Settled start(boolean carriesAll) {
    for (int slot = 0; carriesAll && slot < flows.size; slot++) {
      if (flows.open[slot] != 0) {
        flows.grant(slot, flows.table.owed(slot));
      }
    }
    return settled();
  }

  private SplitReply.Loads count(int asked) {
    double[] counts = new double[flows.flow.length];
    for (int slot = 0; slot < flows.size; slot++) {
      if (flows.mayRise(slot, asked)) {
        counts[flows.first[slot] + Integer.numberOfTrailingZeros(flows.open[slot])] = 1;
      }
    }
    return new SplitReply.Loads(flows.loads(counts));
  }

  private SplitReply.Settled settle(SplitQuery.Settle query) {
    if (open != null) {
      open.settle(query);
    }
    for (int link : query.filled()) {
      full[link] = true;
    }
    flows.meetFullLinks(full);
    if (open != null) {
      open.continueRising();
    }
    return settled();
  }

  private SplitReply.Settled fill(double[] scales) {
    flows.scale(gains, scales);
    Vectors.addScaled(flows.flow, 1, gains);
    for (int slot = 0; slot < flows.size; slot++) {
      flows.rate[slot] =
          Math.min(flows.rate[slot] + flows.sum(slot, gains), flows.table.ceiling(slot));
      flows.floor[slot] = flows.sum(slot, gains) > 0 ? flows.rate[slot] : flows.floor[slot];
      flows.pending[slot] = false;
    }
    return settled();
  }

  private SplitReply.Settled settled() {
    open = null;
    int levels = 0;
    int sources = 0;
    int splits = 0;
    int known = 0;
    int blocked = 0;
    for (int slot = 0; slot < flows.size; slot++) {
      int priority = flows.table.priority[slot];
      levels |= flows.pending[slot] ? 1 << level : 0;
      levels |= priority > raised && flows.mayRise(slot, priority) ? 1 << priority : 0;
      levels |=
          raised != Levels.SHARING && flows.mayRise(slot, Levels.SHARING) ? 1 << Levels.SHARING : 0;
      levels |=
          level != Levels.CLEARING && flows.mayRise(slot, Levels.CLEARING)
              ? 1 << Levels.CLEARING
              : 0;
      blocked += flows.blocked[slot] ? 1 : 0;
      sources += flows.first[slot + 1] > flows.first[slot] ? 1 : 0;
      if (flows.mayMove(slot)) {
        levels |= 1 << Levels.PREFERENCE;
        splits += flows.isSplit(slot) ? 1 : 0;
        known += published.rate(slot) > 0 ? 1 : 0;
      }
    }
    return new SplitReply.Settled(flows.loads(flows.flow), levels, sources, splits, known, blocked);
  }

  private SplitReply.Idle audit(SplitQuery.Audit query) {
    double[] forDemands = flows.least(query.forDemands());
    double[] forSharing = flows.least(query.forSharing());
    int idle = 0;
    for (int slot = 0; slot < flows.size; slot++) {
      double rate = flows.rate[slot] * (1 + AUDITED);
      if ((rate < flows.table.owed(slot) && flows.routesWithRoom(slot, forDemands) != 0)
          || (rate < flows.table.ceiling(slot) && flows.routesWithRoom(slot, forSharing) != 0)) {
        idle++;
      }
    }
    return new SplitReply.Idle(idle);
  }

  @Override
  public double[] finish(Finish end) {
    double[] rates = flows.rate;
    if (end.scales().length > 0) {
      double[] before = flows.flow.clone();
      flows.scale(flows.flow, end.scales());
      for (int slot = 0; slot < flows.size; slot++) {
        double sum = flows.sum(slot, flows.flow);
        rates[slot] = sum < flows.sum(slot, before) ? Math.min(sum, rates[slot]) : rates[slot];
      }
    }
    published.replace(rates);
    return rates;
  }
}
