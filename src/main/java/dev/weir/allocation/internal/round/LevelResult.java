package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.model.Status;
import java.util.Arrays;

/**
 * What one search for a level found. Whatever its status, the rates that it leaves are within
 * capacity.
 *
 * @param residual how far those rates are from the level's optimum, with no unit
 * @param links the links that it sought a price for
 * @param prices for each of them, its price or water level, or 0 if it has none
 * @param filled for each of them, whether the level filled it
 */
public record LevelResult(
    Status status, double residual, int[] links, double[] prices, boolean[] filled) {
  /** The result of a search that proves its level and fills no link. */
  public static final LevelResult NOTHING = filling(Status.OPTIMAL, 0, new int[0], 0);

  /** Returns a result that fills these links, at their prices. */
  public static LevelResult filling(Status status, double residual, int[] links, double[] prices) {
    boolean[] all = new boolean[links.length];
    Arrays.fill(all, true);
    return new LevelResult(status, residual, links, prices, all);
  }

  /** Returns a result that fills these links, all at one price or water level. */
  public static LevelResult filling(Status status, double residual, int[] links, double price) {
    return filling(status, residual, links, Vectors.filled(links.length, price));
  }
}
