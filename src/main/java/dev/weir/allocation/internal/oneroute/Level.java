package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.table.RouteSlots;
import dev.weir.allocation.internal.table.RouteTree;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import java.util.BitSet;

/**
 * The sources of a task that take part in one level. At either kind of level, a source adds {@code
 * gain * t + base} to its rate, clamped to between 0 and its headroom, where t depends only on the
 * price q of its route: -q for a shortfall, and q^(-1 / alpha) for sharing. Under max-min, t is the
 * lowest water level on its route.
 *
 * <p>A route's terms follow from its sources and its bound alone, unless an earlier level trimmed
 * them. So a level that outlives a solve gathers only the routes where one of those has changed.
 */
public final class Level {
  private static final double STALE = Double.NaN;
  private static final double[] NONE = {};

  private final int number;
  private final boolean sharing;
  private final boolean water;
  private final double alpha;
  private final double exponent;
  private final Shortfall shortfall;
  private final SourceTable table;
  private final RouteTree routes;
  private final Grants grants;

  /** The bound under which each route was gathered, or {@link #STALE}, which equals none. */
  private final double[] gatheredUnder;

  private final int[] counts;
  private final double[] wanted;

  /** What each route would take if each of its links had price 1, or water level 1. */
  private final double[] shares;

  /** The floors and offsets of each route. */
  private final double[] held;

  private BitSet gathered = new BitSet();
  private int size;

  Level(int number, SourceTable table, Settings settings, Grants grants) {
    this.number = number;
    sharing = number == LinkStatus.SHARING;
    water = Levels.isMaxMin(settings, number);
    alpha = settings.alpha();
    exponent = 1 / alpha;
    shortfall = settings.shortfall();
    this.table = table;
    routes = grants.routes;
    this.grants = grants;
    counts = new int[grants.bounds.length];
    gatheredUnder = new double[counts.length];
    wanted = new double[counts.length];
    shares = new double[sharing || water ? counts.length : 0];
    held = new double[shares.length];
  }

  /** Notes that the sources on a route have changed. */
  void forget(int route) {
    gatheredUnder[route] = STALE;
  }

  /** Brings the level up to date with its sources and with what they have been given. */
  void update() {
    for (int route = 0; route < counts.length; route++) {
      double bound = grants.bounds[route];
      double under = grants.trimmed[route] && bound > 0 ? STALE : bound;
      if (gatheredUnder[route] != under) {
        gatheredUnder[route] = under;
        gather(route);
      }
    }
  }

  private void gather(int route) {
    RouteSlots byRoute = table.byRoute();
    double bound = grants.bounds[route];
    int[] slots = byRoute.slots();
    int count = 0;
    double want = 0;
    double share = 0;
    double hold = 0;
    int end = byRoute.starts()[bound > 0 ? route + 1 : route];
    for (int k = byRoute.starts()[route]; k < end; k++) {
      double headroom = headroom(slots[k], bound);
      if (headroom > 0) {
        count++;
        want += headroom;
        if (sharing || water) {
          share += gain(slots[k]);
          hold -= base(slots[k]);
        }
      }
    }
    if (sharing || water) {
      shares[route] = water ? share : share / Vectors.power(table.routes.length(route), exponent);
      held[route] = hold;
    }
    wanted[route] = want;
    size += count - counts[route];
    counts[route] = count;
    gathered.set(route);
  }

  /** Returns the routes that were gathered since the last call. */
  BitSet takeGathered() {
    BitSet taken = gathered;
    gathered = new BitSet();
    return taken;
  }

  /** Sums what the level's sources want of each link. */
  public OneRouteReply.Wants survey() {
    return new OneRouteReply.Wants(
        number,
        grants.linkLoads(),
        routes.spread(wanted),
        sharing || water ? routes.spread(shares) : NONE,
        sharing || water ? routes.spread(held) : NONE);
  }

  public int number() {
    return number;
  }

  boolean isSharing() {
    return sharing;
  }

  boolean isWater() {
    return water;
  }

  double alpha() {
    return alpha;
  }

  int size() {
    return size;
  }

  RouteTree routes() {
    return routes;
  }

  int membersOn(int route) {
    return counts[route];
  }

  /** Writes the slot of each of a route's members, and its three terms, from a place on. */
  void writeMembers(int route, int[] members, double[] terms, int from) {
    RouteSlots byRoute = table.byRoute();
    double bound = grants.bounds[route];
    int[] slots = byRoute.slots();
    int at = from;
    for (int k = byRoute.starts()[route], end = byRoute.starts()[route + 1]; k < end; k++) {
      double headroom = headroom(slots[k], bound);
      if (headroom > 0) {
        terms[3 * at] = gain(slots[k]);
        terms[3 * at + 1] = base(slots[k]);
        terms[3 * at + 2] = headroom;
        members[at++] = slots[k];
      }
    }
  }

  /** Notes what a route's members were given in all, and if any got less than its headroom. */
  void granted(int route, double load, boolean trimmed) {
    grants.routeLoads[route] += load;
    grants.trimmed[route] |= trimmed;
  }

  /** Gives each of a route's members all its headroom. */
  void grantAll(int route) {
    RouteSlots byRoute = table.byRoute();
    double bound = grants.bounds[route];
    int[] slots = byRoute.slots();
    for (int k = byRoute.starts()[route], end = byRoute.starts()[route + 1]; k < end; k++) {
      double headroom = headroom(slots[k], bound);
      if (headroom > 0) {
        raise(slots[k], headroom);
      }
    }
    granted(route, wanted[route], false);
  }

  private double gain(int slot) {
    if (sharing) {
      return Vectors.power(table.weight.at(slot), water ? 1 : exponent);
    }
    return water ? table.demandWeight.at(slot) : table.yielding(slot, shortfall);
  }

  private double base(int slot) {
    if (sharing) {
      return -(table.offset.at(slot) + grants.rates[slot]);
    }
    return water ? 0 : table.demand.at(slot);
  }

  /** Returns what the level could add to a source. It is a member if that is above 0. */
  private double headroom(int slot, double bound) {
    if (sharing) {
      return table.weight.at(slot) > 0
          ? Math.min(bound, table.ceiling(slot)) - grants.rates[slot]
          : 0;
    }
    return table.priority[slot] == number ? table.owed(slot) : 0;
  }

  /** Adds to a source's rate. All of its headroom takes it to its ceiling exactly. */
  void raise(int slot, double amount) {
    double[] rates = grants.rates;
    double ceiling = table.ceiling(slot);
    rates[slot] = amount >= ceiling - rates[slot] ? ceiling : rates[slot] + amount;
  }
}
