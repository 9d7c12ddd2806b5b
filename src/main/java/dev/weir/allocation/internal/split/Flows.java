package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.GroupLinks;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.table.RouteSet;
import dev.weir.allocation.internal.table.RouteTree;
import dev.weir.allocation.internal.table.SourceTable;
import java.util.Arrays;

/** The flows that the levels so far have given a task's sources, by slot. */
final class Flows {
  /** A rate this small against its route loads no link, and has too few digits to be solved for. */
  private static final double NEGLIGIBLE = 1e-30;

  /** What the clearing level tries to give a source, against its route or its ceiling. */
  private static final double FOOTHOLD = 1e-3;

  final SourceTable table;
  final RouteTree tree;
  final int size;

  /** Where each source's routes begin, and where the last one's end. */
  final int[] first;

  /** The number of each of those routes in the table. */
  final int[] route;

  final double[] flow;
  final double[] rate;

  /** The rates that are proved. A source whose level is under way may have more for now. */
  final double[] floor;

  /** A bit for each route that some best answer of the levels so far may use. */
  final int[] open;

  /** Whether a source needs another search of the level that is under way. */
  final boolean[] pending;

  /** By the number of a route, about the capacity of its narrowest link; 0 if it is down. */
  final double[] widths;

  /** Whether a source can never grow. */
  final boolean[] blocked;

  /** Whether a source has a route that is up. */
  private final boolean[] live;

  private final GroupLinks groups;

  Flows(SourceTable table, double[] bounds, GroupLinks groups) {
    this.groups = groups;
    this.table = table;
    size = table.size;
    first = new int[size + 1];
    for (int slot = 0; slot < size; slot++) {
      RouteSet set = table.set(slot);
      first[slot + 1] =
          first[slot]
              + (set != null
                  ? set.numbers.length
                  : table.route[slot] == SourceTable.VACANT ? 0 : 1);
    }
    route = new int[first[size]];
    flow = new double[route.length];
    rate = new double[size];
    floor = new double[size];
    open = new int[size];
    pending = new boolean[size];
    blocked = new boolean[size];
    live = new boolean[size];
    tree = numberRoutes();
    widths =
        least(
            Arrays.stream(Vectors.join(bounds, groups.bounds())).map(bound -> bound / 4).toArray());
    for (int slot = 0; slot < size; slot++) {
      open[slot] = routesWithRoom(slot, widths);
      live[slot] = open[slot] != 0;
      if (open[slot] != 0 && isNegligible(slot, table.owed(slot))) {
        grant(slot, table.owed(slot));
      }
    }
  }

  private RouteTree numberRoutes() {
    GroupRoutes extended =
        groups.bounds().length == 0 ? null : new GroupRoutes(table.routes, groups);
    for (int slot = 0; slot < size; slot++) {
      RouteSet set = table.set(slot);
      for (int at = first[slot]; at < first[slot + 1]; at++) {
        route[at] = set == null ? table.route[slot] : set.numbers[at - first[slot]];
        if (extended != null && table.group(slot) != SourceTable.NO_GROUP) {
          route[at] = extended.number(route[at], table.group(slot));
        }
      }
    }
    return extended == null ? table.tree() : extended.tree();
  }

  /** Returns a source's group, or the number of groups if it has none. */
  int pool(int slot) {
    return table.group(slot) == SourceTable.NO_GROUP || groups.links().length == 0
        ? groups.links().length
        : table.group(slot);
  }

  /** Returns the largest guarantee that a source helps to hold, or 0. */
  double guarantee(int slot) {
    return pool(slot) < groups.guarantees().length ? groups.guarantees()[pool(slot)] : 0;
  }

  /** Returns, by the number of a route, the least value among its links. */
  double[] least(double[] byLink) {
    double[] byRoute = Vectors.filled(tree.table().size(), Double.POSITIVE_INFINITY);
    tree.lower(byRoute, byLink);
    return byRoute;
  }

  /** Returns a bit for each of a source's routes whose value is above 0. */
  int routesWithRoom(int slot, double[] byRoute) {
    int routes = 0;
    for (int at = first[slot]; at < first[slot + 1]; at++) {
      routes |= byRoute[route[at]] > 0 ? 1 << (at - first[slot]) : 0;
    }
    return routes;
  }

  private int firstOpen(int slot) {
    return first[slot] + Integer.numberOfTrailingZeros(open[slot]);
  }

  private boolean isNegligible(int slot, double value) {
    return value <= NEGLIGIBLE * widths[route[firstOpen(slot)]];
  }

  /**
   * Gives a source that has nothing yet a rate on its first open route, whatever the room there.
   */
  void grant(int slot, double value) {
    flow[firstOpen(slot)] = value;
    rate[slot] = value;
    floor[slot] = value;
  }

  /** Returns the most that a level may give a source. */
  double limit(int slot, int level) {
    return level == Levels.CLEARING
        ? Math.min(table.ceiling(slot), widths[route[firstOpen(slot)]]) * FOOTHOLD
        : level < Levels.SHARING ? table.owed(slot) : table.ceiling(slot);
  }

  /** Tells whether a source has a part in a level, though it may be blocked. */
  boolean belongs(int slot, int level) {
    return live[slot]
        && (level == Levels.CLEARING
            ? floor[slot] == 0
            : level == Levels.SHARING ? table.weight.at(slot) > 0 : level == table.priority[slot]);
  }

  /**
   * Tells whether a source may take or give up spare rate in a level, for the sake of a guarantee.
   */
  boolean mayHold(int slot, int level) {
    return guarantee(slot) > 0
        && level != Levels.PREFERENCE
        && level != Levels.ROUNDING
        && open[slot] != 0
        && !blocked[slot]
        && table.ceiling(slot) > floor[slot];
  }

  boolean mayRise(int slot, int level) {
    return belongs(slot, level)
        && open[slot] != 0
        && !blocked[slot]
        && limit(slot, level) > floor[slot]
        && !isNegligible(slot, limit(slot, level));
  }

  /** Tells whether a source has traffic that it could move to another route. */
  boolean mayMove(int slot) {
    return Integer.bitCount(open[slot]) > 1 && !isNegligible(slot, rate[slot]);
  }

  boolean isSplit(int slot) {
    int used = 0;
    for (int at = first[slot]; at < first[slot + 1]; at++) {
      used += flow[at] > 0 ? 1 : 0;
    }
    return used > 1;
  }

  /** Returns the load on each link, if the routes carry these values. */
  double[] loads(double[] values) {
    double[] byRoute = tree.zeros();
    for (int at = 0; at < values.length; at++) {
      byRoute[route[at]] += values[at];
    }
    return tree.spread(byRoute);
  }

  /** Scales each value by the least scale among the links of its route. */
  void scale(double[] values, double[] scales) {
    double[] byRoute = least(scales);
    for (int at = 0; at < values.length; at++) {
      values[at] *= byRoute[route[at]];
    }
  }

  double sum(int slot, double[] values) {
    double sum = 0;
    for (int at = first[slot]; at < first[slot + 1]; at++) {
      sum += values[at];
    }
    return sum;
  }

  /**
   * A source that has no part in the full links may not use them, and one that must stops growing.
   * That does not hold under a guarantee, where one source may take over from another.
   */
  void meetFullLinks(boolean[] full) {
    double[] room = new double[full.length];
    Arrays.setAll(room, link -> full[link] ? 0 : 1);
    double[] clear = least(room);
    for (int slot = 0; slot < size; slot++) {
      if (guarantee(slot) == 0) {
        int passing = open[slot] & routesWithRoom(slot, clear);
        blocked[slot] = passing == 0;
        open[slot] = rate[slot] == 0 && !pending[slot] ? passing : open[slot];
      }
    }
  }
}
