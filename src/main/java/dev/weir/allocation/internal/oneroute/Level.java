package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.Levels;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.allocation.internal.table.Workspace;
import dev.weir.model.LinkStatus;

/**
 * The sources of a task that take part in one level. At either kind of level, a source adds {@code
 * gain * t + base} to its rate, clamped to between 0 and its headroom, where t depends only on the
 * price q of its route: -q for a shortfall, and q^(-1 / alpha) for sharing. Under max-min, t is the
 * lowest water level on its route.
 */
public final class Level {
  private final int number;
  private final boolean water;
  private final SourceTable table;
  private final Step.Begin begin;
  private final double[] bounds;
  private final double[] rates;
  private final int[] members;
  private final int[] counts;
  private final double[] wanted;
  private int size;

  public Level(
      int number,
      SourceTable table,
      Step.Begin begin,
      double[] bounds,
      double[] rates,
      Workspace workspace) {
    this.number = number;
    water = Levels.isMaxMin(begin.settings(), number);
    this.table = table;
    this.begin = begin;
    this.bounds = bounds;
    this.rates = rates;
    members = workspace.members(table.size);
    counts = new int[bounds.length];
    wanted = new double[bounds.length];
    for (int slot = 0; slot < table.size; slot++) {
      consider(slot);
    }
  }

  private void consider(int slot) {
    int route = table.route[slot];
    if (route != SourceTable.VACANT
        && bounds[route] > 0
        && (isSharing() ? table.weight.at(slot) > 0 : table.priority[slot] == number)) {
      double headroom = headroom(slot);
      if (headroom > 0) {
        members[size++] = slot;
        counts[route]++;
        wanted[route] += headroom;
      }
    }
  }

  public int number() {
    return number;
  }

  public boolean isSharing() {
    return number == LinkStatus.SHARING;
  }

  public boolean isWater() {
    return water;
  }

  double alpha() {
    return begin.alpha();
  }

  int size() {
    return size;
  }

  int slot(int member) {
    return members[member];
  }

  int route(int slot) {
    return table.route[slot];
  }

  int membersOn(int route) {
    return counts[route];
  }

  double gain(int slot) {
    if (water) {
      return isSharing() ? table.weight.at(slot) : table.demandWeight.at(slot);
    }
    return isSharing()
        ? Vectors.power(table.weight.at(slot), 1 / begin.alpha())
        : table.yielding(slot, begin.shortfall());
  }

  double base(int slot) {
    return isSharing() ? -(table.offset.at(slot) + rates[slot]) : water ? 0 : table.demand.at(slot);
  }

  double headroom(int slot) {
    double most = isSharing() ? bounds[table.route[slot]] : table.demand.at(slot);
    return Math.min(most, table.ceiling.at(slot)) - rates[slot];
  }

  /** Adds to a source's rate. All of its headroom takes it to its ceiling exactly. */
  void raise(int slot, double amount) {
    double ceiling = table.ceiling.at(slot);
    rates[slot] = amount >= ceiling - rates[slot] ? ceiling : rates[slot] + amount;
  }

  /** Returns the summed headroom of each route. */
  public double[] wanted() {
    return wanted;
  }

  /**
   * Returns, for each route, what it would take if each of its links had price 1, or water level 1.
   */
  public double[] shares() {
    double[] shares = new double[counts.length];
    for (int member = 0; member < size; member++) {
      shares[route(members[member])] += gain(members[member]);
    }
    for (int route = 0; route < shares.length; route++) {
      if (shares[route] > 0 && !water) {
        shares[route] /= Vectors.power(table.routes.length(route), 1 / begin.alpha());
      }
    }
    return shares;
  }

  /** Returns the floors and offsets of each route. */
  public double[] held() {
    double[] held = new double[counts.length];
    for (int member = 0; member < size; member++) {
      held[route(members[member])] -= base(members[member]);
    }
    return held;
  }
}
