package dev.weir.allocation.internal;

import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.allocation.internal.table.RouteSet;
import dev.weir.allocation.internal.table.RouteSlots;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.allocation.internal.table.Split;
import dev.weir.model.Allocation;
import dev.weir.model.SourceState;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outcome of a solve for one task, by slot. */
public final class Rates {
  /** A demand counts as met to within this fraction, which covers the scale-down at the optimum. */
  private static final double MET_WITHIN = 1e-9;

  private static final int UNLIMITED = Integer.MAX_VALUE;

  private final SourceTable table;
  private final double[] rates;
  private final Finish links;
  private final @Nullable String[] bottlenecks;
  private final boolean[] broken;
  private final BitSet touched;

  Rates(SourceTable table, double[] rates, Finish links, @Nullable Rates before) {
    this.table = table;
    this.rates = rates;
    this.links = links;
    bottlenecks = new String[table.routes.size()];
    broken = new boolean[bottlenecks.length];
    int[] limits = table.tree().fold(UNLIMITED, this::tighter);
    for (int route = 0; route < limits.length; route++) {
      broken[route] = limits[route] < 0;
      String id = limits[route] == UNLIMITED ? null : table.routes.linkId(limits[route]);
      bottlenecks[route] = broken[route] && RouteSet.NO_PATH.contains(id) ? null : id;
    }
    for (int slot = 0; slot < table.splits.length; slot++) {
      Split split = table.splits[slot];
      if (split != null) {
        split.bottleneck = limitOf(slot, split);
      }
    }
    touched = table.takeChangedSlots();
    if (before == null || table.splits.length > 0) {
      touched.set(0, table.size);
    } else {
      touchRoutesLimitedOtherwise(before);
    }
  }

  /** A route that is new, or has a new number, has only slots that changed. */
  private void touchRoutesLimitedOtherwise(Rates before) {
    for (int route = 0; route < Math.min(broken.length, before.broken.length); route++) {
      if (broken[route] != before.broken[route]
          || !Objects.equals(bottlenecks[route], before.bottlenecks[route])) {
        RouteSlots byRoute = table.byRoute();
        for (int k = byRoute.starts()[route]; k < byRoute.starts()[route + 1]; k++) {
          touched.set(byRoute.slots()[k]);
        }
      }
    }
  }

  /**
   * Names the limit of the first route in use. Among equals, the one that was named before stays.
   */
  private @Nullable String limitOf(int slot, Split split) {
    RouteSet set = table.set(slot);
    int route = table.route[slot];
    for (int k = split.flows.length - 1; set != null && k >= 0; k--) {
      route = split.flows[k] > 0 ? set.numbers[k] : route;
    }
    int earliest = LinkTable.OPEN;
    int named = LinkTable.OPEN;
    for (int k = table.routes.starts()[route];
        k < table.routes.starts()[route + 1] && split.bottleneck != null && !broken[route];
        k++) {
      int link = table.routes.links()[k];
      earliest = Math.min(earliest, links.levels()[link]);
      named = table.routes.linkId(link).equals(split.bottleneck) ? links.levels()[link] : named;
    }
    return named == earliest && named != LinkTable.OPEN ? split.bottleneck : bottlenecks[route];
  }

  /**
   * Returns which limits a route: the limit so far, or its next link. The first absent link does,
   * or else the one that filled up first and froze it. Among equals, the dearest limits it most.
   */
  private int tighter(int limit, int link) {
    if (limit < 0 || link < 0) {
      return limit < 0 ? limit : link;
    }
    int filled = links.levels()[link];
    if (limit == UNLIMITED) {
      return filled < LinkTable.OPEN ? link : limit;
    }
    int earlier = links.levels()[limit];
    return filled < earlier
            || (filled == earlier && links.tightness()[link] > links.tightness()[limit])
        ? link
        : limit;
  }

  /** Returns a number above every slot in use. */
  public int slots() {
    return table.size;
  }

  /** Returns the slots whose source or limiting link may differ from the last solve's. */
  public IntStream touched() {
    return touched.stream();
  }

  /**
   * Tells whether a source has one route, and the same state and bottleneck at any rate in a range.
   * That stays true of later solves until one has {@link #touched} its slot.
   */
  public boolean isSteady(int slot, double low, double high) {
    return table.set(slot) == null
        && table.split(slot) == null
        && state(slot, low) == state(slot, high)
        && isCapped(slot, low) == isCapped(slot, high);
  }

  private boolean isCapped(int slot, double rate) {
    return rate >= table.ceiling(slot) * (1 - MET_WITHIN);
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
    boolean capped = isCapped(slot, rates[slot]);
    Split split = table.split(slot);
    return capped && !broken[route] ? null : split == null ? bottlenecks[route] : split.bottleneck;
  }

  /** Returns the rate on each route, or null for a source that has just a {@code route}. */
  public double @Nullable [] split(int slot) {
    RouteSet set = table.set(slot);
    if (set == null) {
      return null;
    }
    Split split = table.split(slot);
    if (split != null && !set.routes.isEmpty()) {
      return split.flows;
    }
    double[] flows = new double[set.routes.size()];
    if (flows.length > 0) {
      flows[set.first] = rates[slot];
    }
    return flows;
  }

  /** Returns the routes that were found for a source, or null if it has no ends. */
  public @Nullable List<List<String>> foundRoutes(int slot) {
    RouteSet set = table.set(slot);
    return set == null || set.ends == null ? null : set.routes;
  }

  /** Describes a source that is given this rate, which is split as its best rate is. */
  public Allocation allocation(String id, int slot, double rate) {
    double[] split = split(slot);
    List<Double> routeRates = null;
    if (split != null) {
      double part = rate == rates[slot] ? 1 : rate / rates[slot];
      Double[] given = new Double[split.length];
      for (int k = 0; k < given.length; k++) {
        given[k] = split[k] * part;
      }
      routeRates = List.of(given);
    }
    return new Allocation(
        id,
        rate,
        shortfall(slot, rate),
        state(slot, rate),
        bottleneck(slot),
        routeRates,
        foundRoutes(slot));
  }

  /** Returns the load on each link. */
  public double[] loads() {
    return loads(rates, this::split);
  }

  /** Returns the load on each link if the slots send at other rates, which are not higher. */
  public double[] loads(double[] given, IntFunction<double @Nullable []> splits) {
    double[] byRoute = new double[bottlenecks.length];
    for (int slot = 0; slot < table.size; slot++) {
      RouteSet set = table.set(slot);
      double[] split = set == null ? null : splits.apply(slot);
      if (set != null && split != null) {
        for (int k = 0; k < split.length; k++) {
          byRoute[set.numbers[k]] += split[k];
        }
      } else if (table.route[slot] != SourceTable.VACANT) {
        byRoute[table.route[slot]] += given[slot];
      }
    }
    return table.tree().spread(byRoute);
  }
}
