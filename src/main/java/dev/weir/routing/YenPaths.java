package dev.weir.routing;

import dev.weir.model.Ends;
import dev.weir.model.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The k best loop-free paths to one target, by Yen's method (Management Science 17, 1971) with
 * Lawler's branching. Each path that is taken splits the rest of its branch by where they leave it.
 * A branch waits under a lower bound and is searched only when that comes first, which most never
 * do. One tree of distances to the target serves every origin.
 */
final class YenPaths {
  private static final double ROUNDING = 1 + 1e-12;

  private final LinkGraph graph;
  private final int target;
  private final Distances remaining;
  private final BranchSearch search;
  private final PriorityQueue<Branch> branches = new PriorityQueue<>();
  private final boolean[] passed;
  private long least;

  YenPaths(LinkGraph graph, int target) {
    this.graph = graph;
    this.target = target;
    remaining = Distances.to(graph, target);
    search = new BranchSearch(graph, target, remaining);
    passed = new boolean[graph.nodeCount()];
  }

  /** Returns the routes from a node, which may be {@link LinkGraph#NO_NODE}. */
  FoundRoutes from(int origin, Ends ends) {
    if (origin == LinkGraph.NO_NODE || remaining.cost[origin] >= LinkGraph.UNREACHABLE) {
      return FoundRoutes.NONE;
    }
    if (ends.disjoint() && ends.paths() > 1) {
      return DisjointPaths.find(graph, origin, target, remaining.cost, ends);
    }
    start(origin);
    long limit = stretched(least, ends.maxStretch());
    List<List<String>> routes = new ArrayList<>(ends.paths());
    boolean tied = false;
    for (ArcPath path = next(limit); path != null; path = next(limit)) {
      if (path.arcs.length > Route.MAX_LINKS) {
        return new FoundRoutes(List.copyOf(routes), FoundRoutes.ANY_CHANGE, true);
      }
      routes.add(graph.route(path.arcs));
      tied |= !branches.isEmpty() && branches.element().cost <= path.cost;
      if (routes.size() == ends.paths()) {
        return new FoundRoutes(List.copyOf(routes), path.cost, tied);
      }
    }
    return new FoundRoutes(List.copyOf(routes), limit, tied);
  }

  /** Returns the most that a route may cost. One of just 1.2 times the least must pass for 1.2. */
  static long stretched(long least, double maxStretch) {
    return maxStretch == Ends.ANY_STRETCH
        ? FoundRoutes.NONE.limit()
        : Math.min(
            FoundRoutes.NONE.limit(), Math.max(least, (long) (least * maxStretch * ROUNDING)));
  }

  /** Starts on the paths from a node that can reach the target. */
  void start(int origin) {
    least = remaining.cost[origin];
    branches.clear();
    branches.add(search.best(origin));
  }

  /** Returns the next best path, or null if there is none within this cost. */
  @Nullable ArcPath next(long limit) {
    while (!branches.isEmpty() && branches.element().cost <= limit) {
      Branch first = branches.remove();
      if (first.solved) {
        split(first);
        return first.path();
      }
      advance(first);
    }
    return null;
  }

  /** Searches twice as far past the least cost as the next branch lies, so that few tries do. */
  private void advance(Branch branch) {
    search.solve(
        branch, branches.isEmpty() ? LinkGraph.UNREACHABLE : 2 * branches.element().cost - least);
    if (branch.cost < LinkGraph.UNREACHABLE) {
      branches.add(branch);
    }
  }

  private void split(Branch taken) {
    long spent = 0;
    for (int i = 0; i < taken.arcs.length; i++) {
      int arc = taken.arcs[i];
      passed[graph.tail[arc]] = true;
      if (i >= taken.shared) {
        Branch.Ban bans = new Branch.Ban(arc, i == taken.shared ? taken.bans : null);
        long bound = spent + cheapestWayOn(graph.tail[arc], bans);
        if (bound < LinkGraph.UNREACHABLE) {
          branches.add(new Branch(taken.arcs, i, bans, bound));
        }
      }
      spent += graph.cost[arc];
    }
    for (int arc : taken.arcs) {
      passed[graph.tail[arc]] = false;
    }
  }

  private long cheapestWayOn(int node, Branch.Ban bans) {
    long least = LinkGraph.UNREACHABLE;
    for (int arc : graph.leaving[node]) {
      if (!passed[graph.head[arc]] && !Branch.Ban.holds(bans, arc)) {
        least = Math.min(least, graph.cost[arc] + remaining.cost[graph.head[arc]]);
      }
    }
    return least;
  }
}
