package dev.weir.allocation.internal.interior;

/** What a level wants for the sources that rise in it. Each has a weight and a base. */
public enum Goal {
  /** Minimise weight * (base - rate)^2 / 2, where the base is the demand. */
  SHORTFALL,
  /** Maximise the alpha-fair utility of rate + base, where the base is the offset. */
  UTILITY,
  /** Maximise the height h that leaves every rate at or above weight * h - base. */
  WATER,
  /** No rate rises. Minimise the sum of each route's flow times its place. */
  PREFERENCE
}
