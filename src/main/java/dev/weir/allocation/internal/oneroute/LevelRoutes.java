package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Coupling;
import dev.weir.allocation.internal.algebra.PairCoupling;
import dev.weir.allocation.internal.algebra.RouteCoupling;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.table.RouteTable;
import dev.weir.allocation.internal.table.Workspace;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The routes that cross a level's links, cut down to those links. Each is called a group. Where the
 * level has few of the links, most routes become equal, and those share a group.
 */
final class LevelRoutes {
  /** Up to this many links, a triangle of all pairs is quick to clear and to scan. */
  private static final int MOST_PAIRED_LINKS = 2048;

  /** Past this many pairs for each hop, routes are so long that their pairs cost too much. */
  private static final int MOST_PAIRS_PER_HOP = 64;

  private final int linkCount;
  private final int[] groupOf;
  private final int[] starts;
  private final int[] links;
  private int @Nullable [] sent;
  private int size;
  private long pairs;
  private int lastEntries;

  LevelRoutes(Level level, RouteTable routes, int[] levelLinks, Workspace workspace) {
    linkCount = levelLinks.length;
    groupOf = new int[routes.size()];
    starts = new int[routes.size() + 1];
    links = workspace.hops(routes.starts()[routes.size()] - routes.starts()[0] + 1);
    int[] places = Vectors.places(levelLinks, routes.linkCount());
    boolean merging = linkCount < routes.linkCount() / 4 && linkCount <= MOST_PAIRED_LINKS;
    int[] known = new int[merging ? 4 * Integer.highestOneBit(routes.size() + 1) : 0];
    for (int route = 0; route < groupOf.length; route++) {
      groupOf[route] =
          linkCount > 0 && level.membersOn(route) > 0 ? add(routes, route, places, known) : -1;
    }
  }

  /** Returns the group of a route, which may be a new one, or -1. */
  private int add(RouteTable routes, int route, int[] places, int[] known) {
    int from = routes.starts()[route];
    int to = routes.starts()[route + 1];
    int end = starts[size];
    for (int k = from; k < to; k++) {
      int place = places[routes.links()[k]];
      links[end] = place;
      end += ~place >>> 31;
    }
    int length = end - starts[size];
    starts[size + 1] = end;
    int group = length == 0 ? -1 : known.length == 0 ? size : firstLikeTheNext(known);
    if (group == size) {
      pairs += length * (length - 1) / 2;
      size++;
    }
    return group;
  }

  /**
   * Looks the next group up in a hash table of groups, numbered from 1, and enters it if it is new.
   */
  private int firstLikeTheNext(int[] known) {
    int hash = 0;
    for (int k = starts[size]; k < starts[size + 1]; k++) {
      hash = HashCommon.mix(hash + links[k] + 1);
    }
    int at = hash & (known.length - 1);
    for (; known[at] != 0; at = (at + 1) & (known.length - 1)) {
      int group = known[at] - 1;
      if (Arrays.equals(
          links, starts[group], starts[group + 1], links, starts[size], starts[size + 1])) {
        return group;
      }
    }
    known[at] = size + 1;
    return size;
  }

  int size() {
    return size;
  }

  /** Returns the group of a route, or -1 if the route crosses none of the level's links. */
  int groupOf(int route) {
    return groupOf[route];
  }

  double sum(int group, double[] byLink) {
    double sum = 0;
    for (int k = starts[group]; k < starts[group + 1]; k++) {
      sum += byLink[links[k]];
    }
    return sum;
  }

  double least(int group, double[] byLink) {
    double least = 1;
    for (int k = starts[group]; k < starts[group + 1]; k++) {
      least = byLink[links[k]] < least ? byLink[links[k]] : least;
    }
    return least;
  }

  /** Returns the link of a group that has the lowest value, and among equals the lowest number. */
  int lowest(int group, double[] byLink) {
    int lowest = links[starts[group]];
    for (int k = starts[group] + 1; k < starts[group + 1]; k++) {
      int link = links[k];
      if (byLink[link] < byLink[lowest] || (byLink[link] == byLink[lowest] && link < lowest)) {
        lowest = link;
      }
    }
    return lowest;
  }

  /** Sums the groups' loads by link, and their weights by link and limiting link. */
  StepReply.Flooded byLimiter(int[] limiters, double[] loads, double[] weights, double[] wakes) {
    int[] first = new int[linkCount];
    Arrays.fill(first, -1);
    int[] next = new int[size];
    double[] load = new double[linkCount];
    for (int group = 0; group < size; group++) {
      for (int k = starts[group]; loads[group] > 0 && k < starts[group + 1]; k++) {
        load[links[k]] += loads[group];
      }
      if (weights[group] > 0) {
        next[group] = first[limiters[group]];
        first[limiters[group]] = group;
      }
    }
    int[] entryStarts = new int[linkCount + 1];
    IntArrayList crossed = new IntArrayList();
    DoubleArrayList sums = new DoubleArrayList();
    double[] row = new double[linkCount];
    for (int limiter = 0; limiter < linkCount; limiter++) {
      for (int group = first[limiter]; group >= 0; group = next[group]) {
        addWeight(group, weights[group], row, crossed);
      }
      for (int entry = entryStarts[limiter]; entry < crossed.size(); entry++) {
        sums.add(row[crossed.getInt(entry)]);
        row[crossed.getInt(entry)] = 0;
      }
      entryStarts[limiter + 1] = crossed.size();
    }
    return new StepReply.Flooded(
        load, wakes, entryStarts, crossed.toIntArray(), sums.toDoubleArray());
  }

  private void addWeight(int group, double weight, double[] row, IntArrayList crossed) {
    for (int k = starts[group]; k < starts[group + 1]; k++) {
      if (row[links[k]] == 0) {
        crossed.add(links[k]);
      }
      row[links[k]] += weight;
    }
  }

  /** Adds a group's load, slope and reach to its links. They lie side by side in the sums. */
  void spread(int group, double load, double slope, double reach, double[] sums) {
    for (int k = starts[group]; k < starts[group + 1]; k++) {
      int at = 3 * links[k];
      sums[at] += load;
      sums[at + 1] += slope;
      sums[at + 2] += reach;
    }
  }

  Coupling couple(double[] slopes, Workspace workspace) {
    if (linkCount > MOST_PAIRED_LINKS || pairs > (long) MOST_PAIRS_PER_HOP * starts[size]) {
      return new RouteCoupling(starts, ownLinks(), slopes);
    }
    double[] triangle = workspace.triangle(linkCount * (linkCount - 1) / 2);
    for (int group = 0; group < size; group++) {
      if (slopes[group] > 0) {
        addPairs(group, slopes[group], triangle);
      }
    }
    PairCoupling coupling = PairCoupling.drain(triangle, linkCount, lastEntries);
    lastEntries = coupling.values().length;
    return coupling;
  }

  /** The workspace's array is longer than the level needs, and the next level overwrites it. */
  private int[] ownLinks() {
    if (sent == null) {
      sent = Arrays.copyOf(links, starts[size]);
    }
    return sent;
  }

  private void addPairs(int group, double slope, double[] triangle) {
    int start = starts[group];
    for (int j = start + 1; j < starts[group + 1]; j++) {
      for (int k = start; k < j; k++) {
        int row = Math.max(links[j], links[k]);
        triangle[((row * (row - 1)) >> 1) + Math.min(links[j], links[k])] += slope;
      }
    }
  }
}
