package dev.weir.routing;

import java.util.List;
import java.util.Set;

/**
 * The routes of one pair, and what it takes to tell whether a change can affect them.
 *
 * @param routes the best first
 * @param limit the cost that a new path must match to matter: that of the last, or the most that is
 *     allowed if the pair has fewer paths than it wants
 * @param tied false if no other path costs as much as one of these, so that widths do not matter
 */
record FoundRoutes(List<List<String>> routes, long limit, boolean tied) {
  /**
   * The limit of routes that any change may affect: disjoint ones, and those that stop before a
   * path with too many links.
   */
  static final long ANY_CHANGE = -1;

  static final FoundRoutes NONE = new FoundRoutes(List.of(), LinkGraph.UNREACHABLE - 1, false);

  boolean crossesAny(Set<String> links) {
    if (links.isEmpty()) {
      return false;
    }
    for (List<String> route : routes) {
      for (int i = 0; i < route.size(); i++) {
        if (links.contains(route.get(i))) {
          return true;
        }
      }
    }
    return false;
  }
}
