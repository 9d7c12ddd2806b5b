package dev.weir.allocation.internal.oneroute;

/** Tells when a search has stopped lowering its residual. */
public final class StallDetector {
  private double best = Double.POSITIVE_INFINITY;
  private int stepsSinceBest;

  public void reset() {
    best = Double.POSITIVE_INFINITY;
  }

  /** Takes the residual before a step. Near the limit of rounding, it gives up sooner. */
  public boolean isStuck(double residual) {
    if (residual < 0.9 * best) {
      best = residual;
      stepsSinceBest = 0;
    }
    return stepsSinceBest++ > (best < 1e-12 ? 10 : 300);
  }
}
