package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.table.RouteTable;
import dev.weir.allocation.internal.table.RouteTree;
import dev.weir.allocation.internal.table.Workspace;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The routes that cross a level's links, cut down to those links. Each is called a group. Where the
 * level has few of the links, most routes become equal, and those share a group. As in the {@link
 * RouteTree}, a group is an earlier one, its stem, and a tail. A stem may have no sources of its
 * own.
 */
final class LevelRoutes {
  private final int linkCount;
  private final int[] groupOf;
  private final int[] starts;
  private final int[] links;
  private final int[] stems;

  /** Where each group's tail begins in the links, which hold the whole of each group. */
  private final int[] tails;

  private int size;

  LevelRoutes(Level level, int[] levelLinks, Workspace workspace) {
    RouteTree tree = level.routes();
    RouteTable routes = tree.table();
    linkCount = levelLinks.length;
    groupOf = new int[routes.size()];
    starts = new int[routes.size() + 1];
    stems = new int[routes.size()];
    tails = new int[routes.size()];
    links = workspace.hops(routes.starts()[routes.size()] - routes.starts()[0] + 1);
    int[] places = Vectors.places(levelLinks, routes.linkCount());
    boolean merging = linkCount < routes.linkCount() / 4 && linkCount <= GroupPairs.MOST_LINKS;
    int[] known = new int[merging ? 4 * Integer.highestOneBit(routes.size() + 1) : 0];
    boolean[] needed = needed(level, tree);
    for (int place = 0; place < groupOf.length; place++) {
      int route = tree.route(place);
      groupOf[route] = linkCount > 0 && needed[route] ? add(tree, place, places, known) : -1;
    }
  }

  /** Returns which routes have sources in the level, or begin one that has. */
  private static boolean[] needed(Level level, RouteTree tree) {
    boolean[] needed = new boolean[tree.table().size()];
    for (int place = needed.length - 1; place >= 0; place--) {
      int route = tree.route(place);
      needed[route] |= level.membersOn(route) > 0;
      if (tree.stem(place) != RouteTree.NO_STEM) {
        needed[tree.stem(place)] |= needed[route];
      }
    }
    return needed;
  }

  /** Returns the group of the route at a place in the tree, which may be a new one, or -1. */
  private int add(RouteTree tree, int place, int[] places, int[] known) {
    int stem = tree.stem(place) == RouteTree.NO_STEM ? -1 : groupOf[tree.stem(place)];
    int tail = starts[size] + (stem < 0 ? 0 : starts[stem + 1] - starts[stem]);
    int end = tail;
    for (int k = tree.tail(place); k < tree.tail(place + 1); k++) {
      int link = places[tree.link(k)];
      links[end] = link;
      end += ~link >>> 31;
    }
    if (end == tail) {
      return stem;
    }
    if (stem >= 0) {
      System.arraycopy(links, starts[stem], links, starts[size], tail - starts[size]);
    }
    starts[size + 1] = end;
    int group = known.length == 0 ? size : firstLikeTheNext(known);
    if (group == size) {
      stems[size] = stem;
      tails[size++] = tail;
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

  /** Gives each group the sum over its links. */
  void sum(double[] byLink, double[] sums) {
    for (int group = 0; group < size; group++) {
      double sum = stems[group] < 0 ? 0 : sums[stems[group]];
      for (int k = tails[group]; k < starts[group + 1]; k++) {
        sum += byLink[links[k]];
      }
      sums[group] = sum;
    }
  }

  /** Gives each group its link that has the lowest value, and among equals the lowest number. */
  void lowest(double[] byLink, int[] found) {
    for (int group = 0; group < size; group++) {
      int lowest = stems[group] < 0 ? links[tails[group]] : found[stems[group]];
      for (int k = tails[group]; k < starts[group + 1]; k++) {
        int link = links[k];
        if (byLink[link] < byLink[lowest] || (byLink[link] == byLink[lowest] && link < lowest)) {
          lowest = link;
        }
      }
      found[group] = lowest;
    }
  }

  /** Gives each group the least value among its links, and at most 1. */
  void least(double[] byLink, double[] found) {
    for (int group = 0; group < size; group++) {
      double least = stems[group] < 0 ? 1 : found[stems[group]];
      for (int k = tails[group]; k < starts[group + 1]; k++) {
        least = byLink[links[k]] < least ? byLink[links[k]] : least;
      }
      found[group] = least;
    }
  }

  /**
   * Returns, for each link, the sum over the groups that cross it. Each group is left with the sum
   * over itself and all that grow from it.
   */
  double[] spread(double[] byGroup) {
    double[] byLink = new double[linkCount];
    for (int group = size - 1; group >= 0; group--) {
      if (stems[group] >= 0) {
        byGroup[stems[group]] += byGroup[group];
      }
      for (int k = tails[group]; k < starts[group + 1]; k++) {
        byLink[links[k]] += byGroup[group];
      }
    }
    return byLink;
  }

  /** Does {@link #spread} for three numbers of each group at once, which lie side by side. */
  double[] spreadThree(double[] byGroup) {
    double[] byLink = new double[3 * linkCount];
    for (int group = size - 1; group >= 0; group--) {
      double first = byGroup[3 * group];
      double second = byGroup[3 * group + 1];
      double third = byGroup[3 * group + 2];
      if (stems[group] >= 0) {
        int at = 3 * stems[group];
        byGroup[at] += first;
        byGroup[at + 1] += second;
        byGroup[at + 2] += third;
      }
      for (int k = tails[group], end = starts[group + 1]; k < end; k++) {
        int at = 3 * links[k];
        byLink[at] += first;
        byLink[at + 1] += second;
        byLink[at + 2] += third;
      }
    }
    return byLink;
  }

  /** Sums the groups' loads by link, and their weights by link and limiting link. */
  StepReply.Flooded byLimiter(int[] limiters, double[] loads, double[] weights, double[] wakes) {
    int[] first = new int[linkCount];
    Arrays.fill(first, -1);
    int[] next = new int[size];
    for (int group = 0; group < size; group++) {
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
        spread(loads), wakes, entryStarts, crossed.toIntArray(), sums.toDoubleArray());
  }

  private void addWeight(int group, double weight, double[] row, IntArrayList crossed) {
    for (int k = starts[group]; k < starts[group + 1]; k++) {
      if (row[links[k]] == 0) {
        crossed.add(links[k]);
      }
      row[links[k]] += weight;
    }
  }

  GroupPairs pairs(Workspace workspace) {
    return new GroupPairs(linkCount, size, starts, tails, links, workspace);
  }
}
