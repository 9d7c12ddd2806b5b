package dev.weir.allocation.internal;

import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.Allocation;
import dev.weir.model.SourceState;
import org.jspecify.annotations.Nullable;

/** The outcome of a solve for one task, by slot. */
public final class Rates {
  /** A demand counts as met to within this fraction, which covers the scale-down at the optimum. */
  private static final double MET_WITHIN = 1e-9;

  private final SourceTable table;
  private final double[] rates;
  private final Step.Finish links;
  private final @Nullable String[] bottlenecks;
  private final boolean[] broken;

  Rates(SourceTable table, double[] rates, Step.Finish links) {
    this.table = table;
    this.rates = rates;
    this.links = links;
    bottlenecks = new String[table.routes.size()];
    broken = new boolean[bottlenecks.length];
    for (int route = 0; route < bottlenecks.length; route++) {
      findBottleneck(route);
    }
  }

  /** The link that filled up first froze the route. Among equals, the dearest limits it most. */
  private void findBottleneck(int route) {
    int[] starts = table.routes.starts();
    int level = LinkTable.OPEN;
    double price = Double.POSITIVE_INFINITY;
    int limiting = -1;
    for (int k = starts[route]; k < starts[route + 1]; k++) {
      int link = table.routes.links()[k];
      if (link < 0) {
        broken[route] = true;
        bottlenecks[route] = table.routes.linkId(link);
        return;
      }
      int filled = links.levels()[link];
      if (filled < level || (filled == level && links.prices()[link] > price)) {
        level = filled;
        price = links.prices()[link];
        limiting = link;
      }
    }
    bottlenecks[route] = limiting < 0 ? null : table.routes.linkId(limiting);
  }

  /** Returns a number above every slot in use. */
  public int slots() {
    return table.size;
  }

  public double rate(int slot) {
    return rates[slot];
  }

  public double demand(int slot) {
    return table.demand.at(slot);
  }

  /** Returns how far a source falls short if it is given this rate. */
  public double shortfall(int slot, double rate) {
    double missing = table.demand.at(slot) - rate;
    return missing > MET_WITHIN * table.demand.at(slot) ? missing : 0;
  }

  /** Returns the state of a source that is given this rate. */
  public SourceState state(int slot, double rate) {
    if (broken[table.route[slot]]) {
      return SourceState.NO_ROUTE;
    }
    if (shortfall(slot, rate) == 0) {
      return SourceState.MET;
    }
    return rate > 0 ? SourceState.SHORT : SourceState.STARVED;
  }

  /** Returns the link that limits a source, or null if its ceiling does. */
  public @Nullable String bottleneck(int slot) {
    int route = table.route[slot];
    boolean capped = rates[slot] >= table.ceiling.at(slot) * (1 - MET_WITHIN);
    return capped && !broken[route] ? null : bottlenecks[route];
  }

  /** Describes a source that is given this rate. */
  public Allocation allocation(String id, int slot, double rate) {
    return new Allocation(id, rate, shortfall(slot, rate), state(slot, rate), bottleneck(slot));
  }

  /** Returns the load on each link. */
  public double[] loads() {
    return loads(rates);
  }

  /** Returns the load on each link if the slots send at other rates, which are not higher. */
  public double[] loads(double[] given) {
    double[] byRoute = new double[bottlenecks.length];
    for (int slot = 0; slot < table.size; slot++) {
      if (table.route[slot] != SourceTable.VACANT) {
        byRoute[table.route[slot]] += given[slot];
      }
    }
    return table.routes.spread(byRoute);
  }
}
