package dev.weir.model;

/** How sources of one priority divide a shortage. */
public enum Shortfall {
  /** Sources on one bottleneck lose the same fraction of their demands. */
  RELATIVE,
  /** Sources on one bottleneck lose the same amount. */
  ABSOLUTE,
  /** Sources on one bottleneck get the same rate, for their demand weights, or their demand. */
  MAX_MIN
}
