package dev.weir.allocation.internal.table;

import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.internal.PackedSources;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A task's sources, an array for each field. A source keeps its slot until it is removed. */
public final class SourceTable {
  /** The route of a slot that holds no source. */
  public static final int VACANT = -1;

  public static final int NO_GROUP = -1;

  public RouteTable routes = new RouteTable(0, new int[1], new int[0], new String[0], List.of());
  public int size;
  public int[] route = {};
  public byte[] priority = {};

  /** No source has a later priority than this. */
  public int lastPriority;

  /** Each slot's routes, where it has more than a {@code route}. Empty until some slot does. */
  private @Nullable RouteSet[] sets = {};

  /** The outcome of the last solve if its sources split their rates, and else empty. */
  public @Nullable Split[] splits = {};

  public final Column demand = new Column(0);
  public final Column demandWeight = new Column(1);
  public final Column weight = new Column(1);
  public final Column offset = new Column(0);
  private final Column ceiling = new Column(Source.NO_CEILING);

  /** The group that each slot names, and its number. Both are empty until some slot names one. */
  private @Nullable String[] groupIds = {};

  private int[] groups = {};
  private boolean sharesRest = true;
  private @Nullable RouteTree tree;
  private @Nullable RouteSlots byRoute;
  private BitSet changedRoutes = new BitSet();
  private BitSet changedSlots = new BitSet();

  /** Returns the routes as a tree, which is kept for as long as they are. */
  @SuppressWarnings("ReferenceEquality")
  public RouteTree tree() {
    if (tree == null || tree.table() != routes) {
      tree = new RouteTree(routes);
      byRoute = null;
    }
    return tree;
  }

  /** Returns the slots on each route of the {@link #tree}. */
  public RouteSlots byRoute() {
    if (byRoute == null) {
      byRoute = new RouteSlots(route, size, routes.size());
    }
    return byRoute;
  }

  /** Returns the routes whose sources have changed since the last call. */
  public BitSet takeChangedRoutes() {
    BitSet taken = changedRoutes;
    changedRoutes = new BitSet();
    return taken;
  }

  /** Returns the slots that have changed since the last call. */
  public BitSet takeChangedSlots() {
    BitSet taken = changedSlots;
    changedSlots = new BitSet();
    return taken;
  }

  /** Returns a new slot, which is vacant. */
  public int grow() {
    if (size == route.length) {
      resize(size + size / 2 + 16);
    }
    route[size] = VACANT;
    return size++;
  }

  /** Puts a slot on a route, or makes it {@link #VACANT}. */
  public void move(int slot, int routeNumber) {
    if (route[slot] != routeNumber) {
      markChanged(slot);
      route[slot] = routeNumber;
      markChanged(slot);
      byRoute = null;
    }
  }

  private void markChanged(int slot) {
    changedSlots.set(slot);
    if (route[slot] != VACANT) {
      changedRoutes.set(route[slot]);
    }
  }

  /** Numbers the slots' groups for a solve. Tells whether any slot is in one of them. */
  public boolean numberGroups(String[] known) {
    Map<String, Integer> numbers = new HashMap<>();
    Arrays.stream(known).forEach(id -> numbers.put(id, numbers.size()));
    groups = new int[Math.min(size, groupIds.length)];
    Arrays.setAll(
        groups,
        slot -> route[slot] == VACANT ? NO_GROUP : numbers.getOrDefault(groupIds[slot], NO_GROUP));
    return Arrays.stream(groups).anyMatch(group -> group != NO_GROUP);
  }

  /** Returns the number of a slot's group, or {@link #NO_GROUP}. */
  public int group(int slot) {
    return slot < groups.length ? groups[slot] : NO_GROUP;
  }

  /** Says whether sources may get more than their demands. */
  public void setSharing(boolean shares) {
    if (shares != sharesRest) {
      changedSlots.set(0, size);
    }
    sharesRest = shares;
  }

  /** Returns the most that a source may get. */
  public double ceiling(int slot) {
    return sharesRest ? ceiling.at(slot) : owed(slot);
  }

  /** Returns a source's demand, as far as its ceiling allows it. */
  public double owed(int slot) {
    return Math.min(demand.at(slot), ceiling.at(slot));
  }

  /** Returns the rate that a source gives up for each unit of price: 1 / w. */
  public double yielding(int slot, Shortfall shortfall) {
    return (shortfall == Shortfall.RELATIVE ? demand.at(slot) : 1) / demandWeight.at(slot);
  }

  public void write(int slot, Source source, int routeNumber) {
    move(slot, routeNumber);
    markChanged(slot);
    priority[slot] = (byte) source.priority();
    lastPriority = Math.max(lastPriority, priority[slot]);
    demand.set(slot, source.demand());
    demandWeight.set(slot, source.demandWeight());
    weight.set(slot, source.weight());
    offset.set(slot, source.offset());
    limit(slot, source.maxRate());
    if (source.group() != null && slot >= groupIds.length) {
      groupIds = Arrays.copyOf(groupIds, route.length);
    }
    if (slot < groupIds.length) {
      groupIds[slot] = source.group();
    }
  }

  public void write(int slot, PackedSources sources, int source, int routeNumber) {
    route[slot] = routeNumber;
    priority[slot] = (byte) sources.priority(source);
    lastPriority = Math.max(lastPriority, priority[slot]);
    demand.set(slot, sources.demand(source));
    demandWeight.set(slot, sources.demandWeight(source));
    weight.set(slot, sources.weight(source));
    offset.set(slot, sources.offset(source));
    limit(slot, sources.maxRate(source));
  }

  /** A source with no weight takes its demand and no more. */
  private void limit(int slot, double maxRate) {
    ceiling.set(slot, weight.at(slot) > 0 ? maxRate : Math.min(maxRate, demand.at(slot)));
  }

  public @Nullable RouteSet set(int slot) {
    return slot < sets.length ? sets[slot] : null;
  }

  public void setSet(int slot, @Nullable RouteSet set) {
    if (set != null && slot >= sets.length) {
      sets = Arrays.copyOf(sets, route.length);
    }
    if (slot < sets.length) {
      sets[slot] = set;
    }
  }

  public @Nullable Split split(int slot) {
    return slot < splits.length ? splits[slot] : null;
  }

  /** Fills the slots from the first on with the plain sources of the given ones. */
  public void reorder(int first, int[] from) {
    int[] oldRoutes = route.clone();
    byte[] oldPriorities = priority.clone();
    @Nullable String[] oldGroups =
        groupIds.length == 0 ? groupIds : Arrays.copyOf(groupIds, route.length);
    groupIds = oldGroups.clone();
    for (int i = 0; i < from.length; i++) {
      route[first + i] = oldRoutes[from[i]];
      priority[first + i] = oldPriorities[from[i]];
      if (groupIds.length > 0) {
        groupIds[first + i] = oldGroups[from[i]];
      }
    }
    for (Column column : List.of(demand, demandWeight, weight, offset, ceiling)) {
      column.reorder(first, from);
    }
  }

  public void resize(int capacity) {
    route = Arrays.copyOf(route, capacity);
    priority = Arrays.copyOf(priority, capacity);
    demand.resize(capacity);
    demandWeight.resize(capacity);
    weight.resize(capacity);
    offset.resize(capacity);
    ceiling.resize(capacity);
  }
}
