package dev.weir.limit.core;

import java.util.List;
import java.util.Map;

/** What holds traffic to its rates. Amounts are bytes, and sources are named by their ids. */
public interface Shaper {
  /** Puts changed grants in force. */
  void apply(Map<String, Grant> changed);

  /** Returns what each source has sent since the last call. */
  Map<String, Usage> measure();

  /**
   * Tells whether grants must also have the routes that a source was given, which the topology
   * holds.
   */
  default boolean needsGivenRoutes() {
    return false;
  }

  /**
   * What a source may send.
   *
   * @param rate in bytes a second, over all its routes
   * @param split the part of the rate for each route; empty without an allocation
   * @param routes the routes that the job found, or the given ones if the shaper needs them
   */
  record Grant(double rate, List<Double> split, List<List<String>> routes) {
    public static Grant of(double rate) {
      return new Grant(rate, List.of(), List.of());
    }
  }

  /**
   * What a source has sent.
   *
   * @param queued whether more has been waiting for the limit to let it pass
   */
  record Usage(long amount, boolean queued) {}
}
