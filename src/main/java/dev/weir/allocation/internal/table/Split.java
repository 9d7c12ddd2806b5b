package dev.weir.allocation.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a solve divided a source's rate. The next solve keeps to it where it is still as good. */
public final class Split {
  /** The routes that the source had then; empty if it has just a {@code route}. */
  public final List<List<String>> routes;

  public final double rate;
  public final double[] flows;

  /** The link that was named as its limit. */
  public @Nullable String bottleneck;

  public Split(List<List<String>> routes, double rate, double[] flows) {
    this.routes = routes;
    this.rate = rate;
    this.flows = flows;
  }
}
