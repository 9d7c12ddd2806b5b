package dev.weir.allocation.internal.newton;

import dev.weir.allocation.internal.oneroute.LevelLinks;

/**
 * Some prices of a level's links, with what the sources answered to them.
 *
 * @param offset the prices, as differences from the {@link Anchor}
 * @param slack the room that each link has left, which is the gradient of the dual
 * @param residual the worst overload, or room on a priced link, against its capacity
 */
record PricePoint(double[] offset, double[] load, double[] slack, double residual) {
  static PricePoint of(
      LevelLinks links, Anchor anchor, double[] offset, double[] load, double tolerance) {
    double[] slack = new double[links.size];
    double residual = 0;
    for (int link = 0; link < slack.length; link++) {
      slack[link] = links.slack(link, load[link], tolerance);
      // A slack that is NaN must reach the residual, so that it proves nothing.
      if (!(slack[link] >= 0) || anchor.values()[link] + offset[link] > 0) {
        residual = Math.max(residual, Math.abs(slack[link]) / links.capacity[link]);
      }
    }
    return new PricePoint(offset, load, slack, residual);
  }
}
