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
    int[] numbers = new int[inOrder.size()];
    inOrder.removeIf(entry -> entry.users == 0);
    entries.values().removeIf(entry -> entry.users == 0);
    for (int i = 0; i < inOrder.size(); i++) {
      numbers[inOrder.get(i).number] = i;
      inOrder.get(i).number = i;
    }
    unused = 0;
    resolved = 0;
    return numbers;
  }

  /** Numbers the links of new routes, or of all routes if the links have changed. */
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
    }
    starts = IntArrays.grow(starts, inOrder.size() + 1);
    for (; resolved < inOrder.size(); resolved++) {
      resolve(resolved, inOrder.get(resolved).route);
    }
    return new RouteTable(inOrder.size(), starts, links, linkIds, absent);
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
