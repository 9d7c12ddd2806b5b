package dev.weir.allocation.internal.proximal;

import dev.weir.allocation.internal.round.ProximalReply;
import java.util.Arrays;
import java.util.List;

/**
 * The link side of what a search solves: the room of each link, which columns may widen. This plain
 * program has no columns.
 */
public class Program {
  /** Each link's room with all columns at 0. */
  protected double[] room;

  /** What each link's errors are measured against; 0 for a link that is down. */
  protected double[] scale;

  /** The links that must carry exactly their room, and so may have a price of either sign. */
  protected final boolean[] full;

  /** 1 for a link that may carry at most its room, and -1 for one that must carry at least that. */
  protected final int[] sides;

  protected List<Column> columns = List.of();

  public Program(double[] room, double[] scale, boolean[] full, int[] sides) {
    this.sides = sides;
    this.room = room;
    this.scale = scale;
    this.full = full;
  }

  /**
   * The state at a new centre.
   *
   * @param load what the sources send there
   * @param residual how far the columns are from their best values at the prices
   */
  public record Centre(double[] load, double residual) {}

  /** Moves the columns' centres to their answers, given the sources' load at these prices. */
  protected Centre recentre(double[] prices, double[] load, double ease) {
    return new Centre(load, 0);
  }

  /** Returns how far the columns have moved from their centres, with no unit. */
  protected double moved(double[] prices) {
    return 0;
  }

  /** Tells whether a centre needs only to fit the links, though it is not the best. */
  protected boolean isGoodEnough(ProximalReply.Centred centred) {
    return false;
  }

  /** Returns the value of the one column that a later solve should start from, if there is one. */
  public double height() {
    return 0;
  }

  /** Returns by how much each link's load is over its room at some prices. */
  protected final double[] excess(double[] load, double[] prices) {
    double[] open = room.clone();
    columns.forEach(column -> column.addRoom(column.value(prices), open));
    Arrays.setAll(open, link -> load[link] - open[link]);
    return open;
  }

  /** Returns the worst overload, or room on a link that has a price, against the link's scale. */
  final double residual(double[] excess, double[] prices) {
    double worst = 0;
    for (int link = 0; link < excess.length; link++) {
      double error =
          full[link] || prices[link] != 0 ? Math.abs(excess[link]) : sides[link] * excess[link];
      worst = scale[link] > 0 ? Math.max(worst, error / scale[link]) : worst;
    }
    return worst;
  }

  /** Returns how badly a first guess fits the links, with no unit. */
  public double misfit(double[] load, double[] prices) {
    return residual(excessAtCentre(load, prices), prices);
  }

  /** Returns the excess with the columns at their centres. */
  protected double[] excessAtCentre(double[] load, double[] prices) {
    double[] open = room.clone();
    columns.forEach(column -> column.addRoom(column.centre(), open));
    Arrays.setAll(open, link -> load[link] - open[link]);
    return open;
  }
}
