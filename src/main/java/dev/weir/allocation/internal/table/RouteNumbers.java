package dev.weir.allocation.internal.table;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the routes of sources that come and go, and keeps their table up to date. */
public final class RouteNumbers {
  private final Map<List<String>, Entry> entries = new HashMap<>();
  private final List<Entry> inOrder = new ArrayList<>();
  private final Map<String, Integer> linkNumbers = new HashMap<>();
  private final List<String> absent = new ArrayList<>();
  private String[] linkIds = {};
  private int unused;
  private int resolved;
  private int[] starts = new int[1];
  private int[] links = new int[0];
  private @Nullable RouteTable table;

  /** Counts one more source on the route, and returns the route's number. */
  public int acquire(List<String> route) {
    Entry entry = entries.get(route);
    if (entry == null) {
      entry = new Entry(route, inOrder.size());
      entries.put(route, entry);
      inOrder.add(entry);
    } else if (entry.users == 0) {
      unused--;
    }
    entry.users++;
    return entry.number;
  }

  /** Returns a number above that of every route. */
  public int size() {
    return inOrder.size();
  }

  public void release(int route) {
    if (--inOrder.get(route).users == 0) {
      unused++;
    }
  }

  /** Once most routes are unused, drops those and returns the new number of each old route. */
  public int @Nullable [] compact() {
    if (unused * 2 <= inOrder.size()) {
      return null;
    }
    int before = inOrder.size();
    inOrder.removeIf(entry -> entry.users == 0);
    entries.values().removeIf(entry -> entry.users == 0);
    unused = 0;
    return renumber(before);
  }

  /**
   * Puts routes that begin alike side by side, each after its stem in the {@link RouteTree}.
   * Returns the new number of each old route.
   */
  public int[] sort() {
    inOrder.sort((one, other) -> compare(one.route, other.route));
    return renumber(inOrder.size());
  }

  /** Any order of links will do, and a string keeps its hash. */
  private static int compare(List<String> one, List<String> other) {
    int order = 0;
    for (int k = 0; order == 0 && k < Math.min(one.size(), other.size()); k++) {
      order = Integer.compare(one.get(k).hashCode(), other.get(k).hashCode());
    }
    return order == 0 ? one.size() - other.size() : order;
  }

  private int[] renumber(int before) {
    int[] numbers = new int[before];
    for (int i = 0; i < inOrder.size(); i++) {
      numbers[inOrder.get(i).number] = i;
      inOrder.get(i).number = i;
    }
    resolved = 0;
    return numbers;
  }

  /**
   * Numbers the links of new routes, or of all routes if the links have changed. If nothing is new,
   * this returns the same table as before.
   */
  public RouteTable resolve(String @Nullable [] changedLinks) {
    if (changedLinks != null) {
      linkIds = changedLinks;
      linkNumbers.clear();
      for (int i = 0; i < linkIds.length; i++) {
        linkNumbers.put(linkIds[i], i);
      }
      resolved = 0;
    }
    if (resolved == 0) {
      absent.clear();
    } else if (resolved == inOrder.size() && table != null) {
      return table;
    }
    starts = IntArrays.grow(starts, inOrder.size() + 1);
    for (; resolved < inOrder.size(); resolved++) {
      resolve(resolved, inOrder.get(resolved).route);
    }
    table = new RouteTable(inOrder.size(), starts, links, linkIds, absent);
    return table;
  }

  private void resolve(int number, List<String> route) {
    int start = starts[number];
    links = IntArrays.grow(links, start + route.size());
    for (int i = 0; i < route.size(); i++) {
      Integer link = linkNumbers.get(route.get(i));
      links[start + i] = link == null ? ~absent.size() : link;
      if (link == null) {
        absent.add(route.get(i));
      }
    }
    starts[number + 1] = start + route.size();
  }

  private static final class Entry {
    private final List<String> route;
    private int number;
    private int users;

    Entry(List<String> route, int number) {
      this.route = route;
      this.number = number;
    }
  }
}
