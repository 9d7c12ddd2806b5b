package dev.weir.routing;

import org.jspecify.annotations.Nullable;

/**
 * The paths that begin with the same arcs and then take none of the banned ones. Until it is
 * solved, a branch knows only a lower bound on their cost; after that it holds the best of them.
 */
final class Branch implements Comparable<Branch> {
  /** The arcs that may not come next. */
  record Ban(int arc, @Nullable Ban others) {
    static boolean holds(@Nullable Ban bans, int arc) {
      for (Ban ban = bans; ban != null; ban = ban.others) {
        if (ban.arc == arc) {
          return true;
        }
      }
      return false;
    }
  }

  /** How many of the first arcs all its paths share. */
  final int shared;

  final @Nullable Ban bans;
  int[] arcs;
  long cost;
  double width = Double.POSITIVE_INFINITY;
  boolean solved;

  Branch(int[] arcs, int shared, @Nullable Ban bans, long lowerBound) {
    this.arcs = arcs;
    this.shared = shared;
    this.bans = bans;
    this.cost = lowerBound;
  }

  void solve(int[] bestArcs, long bestCost, double bestWidth) {
    arcs = bestArcs;
    cost = bestCost;
    width = bestWidth;
    solved = true;
  }

  /** Returns the best path of a solved branch. */
  ArcPath path() {
    return new ArcPath(arcs, cost, width);
  }

  /** An unsolved branch has infinite width, so it comes before any path that it might beat. */
  @Override
  public int compareTo(Branch other) {
    int order = Long.compare(cost, other.cost);
    order = order != 0 ? order : Double.compare(other.width, width);
    return order != 0 || !solved ? order : path().compareTo(other.path());
  }
}
