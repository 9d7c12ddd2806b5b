package dev.weir.allocation.internal.split;

import dev.weir.allocation.internal.round.GroupLinks;
import dev.weir.allocation.internal.table.RouteTable;
import dev.weir.allocation.internal.table.RouteTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/** Extends the routes of sources in groups by their groups' virtual links. */
final class GroupRoutes {
  private final RouteTable plain;
  private final GroupLinks groups;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final IntArrayList starts;
  private final IntArrayList links;

  GroupRoutes(RouteTable plain, GroupLinks groups) {
    this.plain = plain;
    this.groups = groups;
    starts = new IntArrayList(plain.starts(), 0, plain.size() + 1);
    links = new IntArrayList(plain.links(), 0, plain.starts()[plain.size()]);
  }

  /** Returns the number of a route as a group's sources take it. */
  int number(int route, int group) {
    if (groups.links()[group].length == 0) {
      return route;
    }
    int next = starts.size() - 1;
    int number = numbers.computeIfAbsent((long) route << 32 | group, (long key) -> next);
    if (number == next) {
      links.addElements(links.size(), plain.links(), plain.starts()[route], plain.length(route));
      links.addElements(links.size(), groups.links()[group]);
      starts.add(links.size());
    }
    return number;
  }

  /** Returns the plain routes and the extended ones. Each grows from its plain one in the tree. */
  RouteTree tree() {
    String[] ids = Arrays.copyOf(plain.linkIds(), plain.linkCount() + groups.bounds().length);
    return new RouteTree(
        new RouteTable(
            starts.size() - 1, starts.elements(), links.elements(), ids, plain.absent()));
  }
}
