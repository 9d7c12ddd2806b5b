package dev.weir.allocation.internal.proximal;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.table.LevelRoutes;
import dev.weir.allocation.internal.table.RouteTree;
import dev.weir.allocation.internal.table.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The source-gradient stage of a search: gives each route the sum over its watched links. */
final class RoutePrices {
  /** For each route of the participants, its group, or -1 if it has no watched link. */
  final int[] group;

  /** The prices at the centre, with the routes' own costs. */
  final double[] price;

  /** What the last step adds to them. */
  final double[] change;

  private final Participants all;
  private final RouteTree tree;
  private final boolean[] inUse;
  private final Workspace workspace = new Workspace();
  private int[] watched = {-1};
  private @Nullable LevelRoutes groups;

  RoutePrices(Participants all, RouteTree tree) {
    this.all = all;
    this.tree = tree;
    group = new int[all.route.length];
    price = new double[group.length];
    change = new double[group.length];
    inUse = new boolean[tree.table().size()];
    for (int route : all.route) {
      inUse[route] = true;
    }
  }

  /** Cuts the routes down to these links. Tells whether they are other links than before. */
  boolean watch(int[] links) {
    if (Arrays.equals(links, watched)) {
      return false;
    }
    watched = links;
    groups = new LevelRoutes(tree, route -> inUse[route], links, workspace);
    for (int at = 0; at < group.length; at++) {
      group[at] = groups.groupOf(all.route[at]);
    }
    return true;
  }

  LevelRoutes groups() {
    return requireNonNull(groups);
  }

  void setPrices(double[] byLink) {
    sum(byLink, price);
    Vectors.addScaled(price, 1, all.cost);
  }

  void setChange(double[] byLink) {
    sum(byLink, change);
  }

  private void sum(double[] byLink, double[] byRoute) {
    double[] sums = new double[groups().size()];
    groups().sum(byLink, sums);
    for (int at = 0; at < group.length; at++) {
      byRoute[at] = group[at] < 0 ? 0 : sums[group[at]];
    }
  }

  double cheapest(int participant) {
    double least = Double.POSITIVE_INFINITY;
    for (int at = all.first[participant]; at < all.first[participant + 1]; at++) {
      least = price[at] < least ? price[at] : least;
    }
    return least;
  }
}
