package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Coupling;
import dev.weir.allocation.internal.algebra.PairCoupling;
import dev.weir.allocation.internal.algebra.RouteCoupling;
import dev.weir.allocation.internal.table.LevelRoutes;
import dev.weir.allocation.internal.table.Workspace;
import dev.weir.model.Route;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sums the slopes of a level's groups for each pair of links. A group adds only the pairs that its
 * stem lacks, with its own slope and that of all groups that grow from it.
 */
final class GroupPairs {
  /** Up to this many links, a triangle of all pairs is quick to clear and to scan. */
  private static final int MOST_LINKS = 2048;

  /** Past this many pairs for each hop, routes are so long that their pairs cost too much. */
  private static final int MOST_PER_HOP = 64;

  /** Up to this many, the entry of each added pair is listed once, and no round looks it up. */
  private static final int MOST_LISTED = 4_000_000;

  private final int linkCount;
  private final int size;
  private final int[] starts;
  private final int[] tails;
  private final int[] links;
  private final Workspace workspace;
  private final boolean paired;
  private final long added;
  private @Nullable Listed listed;
  private int @Nullable [] sent;

  /** The pairs that occur, and for each group the entries among them to which it adds. */
  private record Listed(PairCoupling pairs, int[] starts, int[] entries) {}

  GroupPairs(LevelRoutes groups, int linkCount, Workspace workspace) {
    this.linkCount = linkCount;
    size = groups.size();
    starts = groups.starts();
    tails = groups.tails();
    links = groups.links();
    this.workspace = workspace;
    long all = 0;
    long inherited = 0;
    for (int group = 0; group < size; group++) {
      all += pairsOf(starts[group + 1] - starts[group]);
      inherited += pairsOf(tails[group] - starts[group]);
    }
    paired = linkCount <= MOST_LINKS && all <= (long) MOST_PER_HOP * starts[size];
    added = all - inherited;
  }

  /** Also where a row of the triangle begins. */
  private static int pairsOf(int count) {
    return (count * (count - 1)) >> 1;
  }

  /** Takes each group's own slope, and its slope with those of the groups that grow from it. */
  Coupling couple(double[] slopes, double[] spread) {
    if (!paired) {
      return new RouteCoupling(starts, ownLinks(), slopes.clone());
    }
    return added <= MOST_LISTED ? sumListed(spread) : sumInTriangle(spread);
  }

  /** The workspace's array is longer than the level needs, and the next level overwrites it. */
  private int[] ownLinks() {
    if (sent == null) {
      sent = Arrays.copyOf(links, starts[size]);
    }
    return sent;
  }

  private Coupling sumInTriangle(double[] spread) {
    double[] triangle = workspace.triangle(pairsOf(linkCount));
    int[] places = new int[pairsOf(Math.min(linkCount, Route.MAX_LINKS))];
    for (int group = 0; group < size; group++) {
      if (spread[group] > 0) {
        add(spread[group], places, 0, place(group, places, 0), triangle);
      }
    }
    return PairCoupling.drain(triangle, linkCount);
  }

  private Coupling sumListed(double[] spread) {
    if (listed == null) {
      listed = list();
    }
    double[] sums = new double[listed.pairs.values().length];
    for (int group = 0; group < size; group++) {
      if (spread[group] > 0) {
        add(spread[group], listed.entries, listed.starts[group], listed.starts[group + 1], sums);
      }
    }
    return listed.pairs.with(sums);
  }

  private static void add(double slope, int[] places, int from, int to, double[] sums) {
    for (int k = from; k < to; k++) {
      sums[places[k]] += slope;
    }
  }

  /** Writes where the pairs that a group adds lie in the triangle, and returns where they end. */
  private int place(int group, int[] places, int from) {
    int at = from;
    for (int j = tails[group]; j < starts[group + 1]; j++) {
      for (int k = starts[group]; k < j; k++) {
        places[at++] = pairsOf(Math.max(links[j], links[k])) + Math.min(links[j], links[k]);
      }
    }
    return at;
  }

  private Listed list() {
    int[] firsts = new int[size + 1];
    int[] entries = new int[(int) added];
    double[] triangle = workspace.triangle(pairsOf(linkCount));
    for (int group = 0; group < size; group++) {
      firsts[group + 1] = place(group, entries, firsts[group]);
      add(1, entries, firsts[group], firsts[group + 1], triangle);
    }
    PairCoupling pairs = PairCoupling.drain(triangle, linkCount);
    int[] entryAt = pairs.entriesInTriangle();
    for (int k = 0; k < entries.length; k++) {
      entries[k] = entryAt[entries[k]];
    }
    return new Listed(pairs, firsts, entries);
  }
}
