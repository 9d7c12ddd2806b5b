package dev.weir.routing;

import dev.weir.model.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The k best loop-free paths to one target, by Yen's method (Management Science 17, 1971) with
 * Lawler's branching. Each path that is taken splits the rest of its branch by where they leave it.
 * A branch waits under a lower bound and is searched only when that comes first, which most never
 * do. One tree of distances to the target serves every origin.
 */
final class YenPaths {
  private final LinkGraph graph;
  private final Distances remaining;
  private final BranchSearch search;
  private final PriorityQueue<Branch> branches = new PriorityQueue<>();
  private final boolean[] passed;

  YenPaths(LinkGraph graph, int target) {
    this.graph = graph;
    remaining = Distances.to(graph, target);
    search = new BranchSearch(graph, target, remaining);
    passed = new boolean[graph.nodeCount()];
  }

  FoundRoutes from(int origin, int count) {
    if (origin == LinkGraph.NO_NODE || remaining.cost[origin] >= LinkGraph.UNREACHABLE) {
      return FoundRoutes.NONE;
    }
    branches.clear();
    branches.add(search.best(origin));
    List<List<String>> routes = new ArrayList<>(count);
    boolean tied = false;
    long last = 0;
    while (routes.size() < count && !branches.isEmpty()) {
      Branch first = branches.remove();
      if (!first.solved) {
        advance(first, remaining.cost[origin]);
      } else if (first.arcs.length > Route.MAX_LINKS) {

        return new FoundRoutes(List.copyOf(routes), FoundRoutes.CUT_SHORT, true);
      } else {
        routes.add(graph.route(first.arcs));
        last = first.cost;
        split(first);
        tied |= !branches.isEmpty() && branches.element().cost <= last;
      }
    }
    return new FoundRoutes(
        List.copyOf(routes), routes.size() < count ? FoundRoutes.NONE.limit() : last, tied);
  }

  /** Searches twice as far past the least cost as the next branch lies, so that few tries do. */
  private void advance(Branch branch, long least) {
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
