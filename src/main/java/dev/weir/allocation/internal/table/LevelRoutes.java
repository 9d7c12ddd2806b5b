package dev.weir.allocation.internal.table;

import dev.weir.allocation.internal.algebra.SparseRows;
import dev.weir.allocation.internal.algebra.Vectors;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The routes that cross a level's links, cut down to those links. Each is called a group. Where the
 * level has few of the links, most routes become equal, and those share a group. As in the {@link
 * RouteTree}, a group is an earlier one, its stem, and a tail. A stem may have no sources of its
 * own.
 */
public final class LevelRoutes {
  private final int linkCount;
  private final int[] groupOf;
  private final int[] starts;
  private final int[] links;
  private final int[] stems;

  /** Where each group's tail begins in the links, which hold the whole of each group. */
  private final int[] tails;

  private int size;

  /** Takes the routes that are in use. They hold until the workspace serves other groups. */
  public LevelRoutes(RouteTree tree, IntPredicate inUse, int[] levelLinks, Workspace workspace) {
    RouteTable routes = tree.table();
    linkCount = levelLinks.length;
    groupOf = new int[routes.size()];
    starts = new int[routes.size() + 1];
    stems = new int[routes.size()];
    tails = new int[routes.size()];
    links = workspace.hops(routes.starts()[routes.size()] - routes.starts()[0] + 1);
    int[] places = Vectors.places(levelLinks, routes.linkCount());
    boolean merging = linkCount < routes.linkCount() / 4;
    int[] known = new int[merging ? 4 * Integer.highestOneBit(routes.size() + 1) : 0];
    boolean[] needed = needed(inUse, tree);
    for (int place = 0; place < groupOf.length; place++) {
      int route = tree.route(place);
      groupOf[route] = linkCount > 0 && needed[route] ? add(tree, place, places, known) : -1;
    }
  }

  /** Returns which routes have sources in the level, or begin one that has. */
  private static boolean[] needed(IntPredicate inUse, RouteTree tree) {
    boolean[] needed = new boolean[tree.table().size()];
    for (int place = needed.length - 1; place >= 0; place--) {
      int route = tree.route(place);
      needed[route] |= inUse.test(route);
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

  /** Returns where each group begins among the {@link #links}, and where the last one ends. */
  public int[] starts() {
    return starts;
  }

  /** Returns where each group's tail begins. */
  public int[] tails() {
    return tails;
  }

  public int[] links() {
    return links;
  }

  public int size() {
    return size;
  }

  /** Returns the group of a route, or -1 if the route crosses none of the level's links. */
  public int groupOf(int route) {
    return groupOf[route];
  }

  /** Gives each group the sum over its links. */
  public void sum(double[] byLink, double[] sums) {
    for (int group = 0; group < size; group++) {
      double sum = stems[group] < 0 ? 0 : sums[stems[group]];
      for (int k = tails[group]; k < starts[group + 1]; k++) {
        sum += byLink[links[k]];
      }
      sums[group] = sum;
    }
  }

  /** Gives each group its link that has the lowest value, and among equals the lowest number. */
  public void lowest(double[] byLink, int[] found) {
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

  /**
   * Returns, for each link, the sum over the groups that cross it. Each group is left with the sum
   * over itself and all that grow from it.
   */
  public double[] spread(double[] byGroup) {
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

  /** Sums the groups' weights by limiting link, and within that by the links that they cross. */
  public SparseRows byLimiter(int[] limiters, double[] weights) {
    int[] first = new int[linkCount];
    Arrays.fill(first, -1);
    int[] next = new int[size];
    for (int group = 0; group < size; group++) {
      if (weights[group] > 0) {
        next[group] = first[limiters[group]];
        first[limiters[group]] = group;
      }
    }
    SparseRows.Builder rows = new SparseRows.Builder(linkCount);
    for (int limiter = 0; limiter < linkCount; limiter++) {
      for (int group = first[limiter]; group >= 0; group = next[group]) {
        for (int k = starts[group]; k < starts[group + 1]; k++) {
          rows.add(links[k], weights[group]);
        }
      }
      rows.endRow();
    }
    return rows.build();
  }
}
