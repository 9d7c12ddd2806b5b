package dev.weir.limit.core;

import dev.weir.model.Source;

/**
 * What a source would use, judged tick by tick from what it carries. All rates share one unit.
 *
 * <p>A source that is held back shows only its limit, so its demand grows until it is let through.
 * The growth stops at the capacity of its routes, times its weight. A cap that followed its own
 * rate would freeze whatever split two such sources happened to have. Its {@code maxRate} is no cap
 * either: sources lose equal parts of their demands, so it would get less than its share.
 */
final class DemandEstimate {
  private static final double HEADROOM = 1.25;
  private static final double GROWTH = 4;
  private static final double DECAY = 0.8;

  /** Parts of the capacity: what an idle source keeps, and where growth starts. */
  private static final double IDLE = 1e-4;

  private static final double FIRST_PROBE = 1e-2;

  /** The estimate is reported once it has left these multiples of the last report. */
  private static final double LOW = 0.6;

  private static final double HIGH = 1.1;

  private double estimate;
  private double reported = Double.NaN;

  /** Takes a tick, and returns the demand to report. That changes only when it has moved far. */
  double update(Source source, double capacity, double carried, boolean heldBack) {
    double most = capacity * Math.max(1, source.weight());
    double least = Math.max(source.demand(), Math.min(source.maxRate(), capacity * IDLE));
    estimate =
        heldBack
            ? Math.max(GROWTH * Math.max(estimate, carried), capacity * FIRST_PROBE)
            : Math.max(HEADROOM * carried, DECAY * estimate);
    estimate = Math.max(least, Math.min(most, estimate));
    boolean near = estimate >= LOW * reported && estimate <= HIGH * reported;
    if (!near || (heldBack && estimate >= most) || estimate == least) {
      reported = estimate;
    }
    return reported;
  }
}
