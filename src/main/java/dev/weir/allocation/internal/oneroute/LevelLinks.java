package dev.weir.allocation.internal.oneroute;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.model.LinkStatus;

/** The links that one level could overload, and a first guess at their prices. */
public final class LevelLinks {
  public final int size;
  public final boolean sharing;
  public final double[] capacity;
  public final double[] room;
  public final double[] wanted;

  private final double alpha;
  private final double[] share;
  private final double[] held;

  public LevelLinks(LevelWants wants, int[] links, double[] capacities, double alpha) {
    this.alpha = alpha;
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

  /** Returns what a link has left at a load. */
  public double slack(int link, double load, double tolerance) {
    double left = room[link] - load;
    // The rounding of a wide link must not drown a narrow one in a line search.
    return Math.abs(left) > 1e-4 * tolerance * capacity[link] ? left : 0;
  }

  /** Returns, for each link, the factor that makes its load fit. */
  public double[] scales(double[] load) {
    double[] scales = new double[size];
    for (int link = 0; link < size; link++) {
      scales[link] = load[link] > room[link] ? room[link] / load[link] : 1;
    }
    return scales;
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
