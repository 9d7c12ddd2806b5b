package dev.weir.allocation.internal.table;

import java.util.Arrays;

/** The price that one solve found for each link. */
public final class LinkPrices {
  /** The last level that sought a price for each link, or {@link LinkTable#OPEN}. */
  public final int[] levels;

  /** At a max-min level, the water levels; 0 for a link that has none. */
  public final double[] values;

  public LinkPrices(int links) {
    levels = new int[links];
    values = new double[links];
    Arrays.fill(levels, LinkTable.OPEN);
  }
}
