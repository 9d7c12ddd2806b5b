package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.allocation.internal.round.OneRouteQuery;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.model.LinkStatus;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The links that one level could overload, and a first guess at their prices. */
public final class LevelLinks {
  public final int level;

  /** The number of each link in the table. */
  public final int[] numbers;

  public final int size;
  public final boolean sharing;
  public final double[] capacity;
  public final double[] room;
  public final double[] wanted;

  private final double alpha;
  private final double[] share;
  private final double[] held;
  private boolean named;

  public LevelLinks(OneRouteReply.Wants wants, double[] capacities, double alpha) {
    int[] links =
        Vectors.where(
            capacities.length,
            link -> wants.wanted()[link] > Math.max(capacities[link] - wants.load()[link], 0));
    this.alpha = alpha;
    level = wants.level();
    numbers = links;
    size = links.length;
    sharing = wants.level() == LinkStatus.SHARING;
    capacity = Vectors.pick(capacities, links);
    room = capacity.clone();
    Vectors.addScaled(room, -1, Vectors.pick(wants.load(), links));
    wanted = Vectors.pick(wants.wanted(), links);
    boolean shared = wants.share().length > 0;
    share = shared ? Vectors.pick(wants.share(), links) : wants.share();
    held = shared ? Vectors.pick(wants.held(), links) : wants.held();
  }

  /** Returns the links for the first message that the tasks get about the level, and then null. */
  public int @Nullable [] takeUnnamed() {
    int[] unnamed = named ? null : numbers;
    named = true;
    return unnamed;
  }

  /**
   * Ends the level at some prices, with the sources scaled down wherever their load does not fit.
   */
  public OneRouteQuery.Settlement settlement(double[] prices, double[] load) {
    double[] scales = new double[size];
    Arrays.setAll(scales, link -> load[link] > room[link] ? room[link] / load[link] : 1);
    return new OneRouteQuery.Settlement(level, takeUnnamed(), prices, scales);
  }

  /** Returns what a link has left at a load. */
  public double slack(int link, double load, double tolerance) {
    double left = room[link] - load;
    // The rounding of a wide link must not drown a narrow one in a line search.
    return Math.abs(left) > 1e-4 * tolerance * capacity[link] ? left : 0;
  }

  /** Under max-min, the water level if no floor, ceiling or other link were in the way. */
  public double evenHeight(int link) {
    return (room[link] + held[link]) / share[link];
  }

  /** Under max-min, a water level at which the link is sure not to be overloaded. */
  public double lowestHeight(int link) {
    return room[link] / share[link];
  }

  /** For sharing, the price that would fill the link if all links on each route had it too. */
  public double guess(int link) {
    return sharing ? Vectors.power(share[link] / (room[link] + held[link]), alpha) : 0;
  }

  /** Returns a sharing price scaled by how far its link is over or under its room. */
  public double rescale(int link, double price, double load) {
    double ratio = (load + held[link]) / (room[link] + held[link]);
    return price * Vectors.power(Math.max(0.1, Math.min(ratio, 10)), alpha);
  }
}
