package dev.weir.allocation.internal.table;

import dev.weir.model.Group;
import dev.weir.model.Route;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** A hash table of routes, in which each looks its beginnings up to find its stem. */
final class StemFinder {
  /** A route may also cross a ceiling and a guarantee for each group above its source. */
  private static final int LONGEST = Route.MAX_LINKS + 2 * Group.MAX_DEPTH;

  private final RouteTable routes;

  /** Pairs of a hash and a route, which is numbered from 1. */
  private final int[] entries;

  private final boolean[] hasLength = new boolean[LONGEST + 1];

  /** By length, the hash of each beginning of the route in hand. */
  private final int[] hashes = new int[LONGEST + 1];

  StemFinder(RouteTable routes) {
    this.routes = routes;
    entries = new int[8 * Integer.highestOneBit(routes.size() + 1)];
    for (int route = 0; route < routes.size(); route++) {
      enter(route);
    }
  }

  /** Returns, for each route, the longest other one that it begins with. */
  int[] stems() {
    int[] stems = new int[routes.size()];
    Arrays.setAll(stems, this::stem);
    return stems;
  }

  private void enter(int route) {
    int length = hash(route);
    int at = find(route, length);
    entries[at] = hashes[length];
    entries[at + 1] = route + 1;
    hasLength[length] = true;
  }

  private int stem(int route) {
    for (int shared = hash(route) - 1; shared > 0; shared--) {
      int entered = hasLength[shared] ? entries[find(route, shared) + 1] : 0;
      if (entered > 0) {
        return entered - 1;
      }
    }
    return RouteTree.NO_STEM;
  }

  /** Takes a route in hand, and returns its length. */
  private int hash(int route) {
    int[] links = routes.links();
    int from = routes.starts()[route];
    int length = routes.length(route);
    for (int k = 0, hash = 0; k < length; k++) {
      hash = HashCommon.mix(hash + links[from + k] + 1);
      hashes[k + 1] = hash;
    }
    return length;
  }

  /** Returns the entry of a route's first links, or the free one where they belong. */
  private int find(int route, int length) {
    int[] starts = routes.starts();
    int[] links = routes.links();
    int from = starts[route];
    for (int at = 2 * hashes[length]; ; at += 2) {
      at &= entries.length - 1;
      int other = entries[at + 1] - 1;
      if (other < 0
          || (entries[at] == hashes[length]
              && Arrays.equals(
                  links, from, from + length, links, starts[other], starts[other + 1]))) {
        return at;
      }
    }
  }
}
