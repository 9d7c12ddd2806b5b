package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.model.LinkStatus;

/** The links that one level could overload, and a first guess at their prices. */
final class LevelLinks {
  final int size;
  final boolean sharing;
  final double[] capacity;
  final double[] room;
  final double[] wanted;

  private final double alpha;
  private final double[] share;
  private final double[] held;

  LevelLinks(LevelWants wants, int[] links, double[] capacities, double alpha) {
    this.alpha = alpha;
    size = links.length;
    sharing = wants.level() == LinkStatus.SHARING;
    capacity = Vectors.pick(capacities, links);
    room = capacity.clone();
    Vectors.addScaled(room, -1, Vectors.pick(wants.load(), links));
    wanted = Vectors.pick(wants.wanted(), links);
    share = sharing ? Vectors.pick(wants.share(), links) : wants.share();
    held = sharing ? Vectors.pick(wants.held(), links) : wants.held();
  }

  /** For sharing, the price that would fill the link if all links on each route had it too. */
  double guess(int link) {
    return sharing ? Vectors.power(share[link] / (room[link] + held[link]), alpha) : 0;
  }

  /** Returns a sharing price scaled by how far its link is over or under its room. */
  double rescale(int link, double price, double load) {
    double ratio = (load + held[link]) / (room[link] + held[link]);
    return price * Vectors.power(Math.max(0.1, Math.min(ratio, 10)), alpha);
  }
}
