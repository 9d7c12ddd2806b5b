package dev.weir.model;

/** How a source's rate stands against its demand. */
public enum SourceState {
  /** It has its demand, or more. */
  MET,
  /** It has something, but less than its demand. */
  SHORT,
  /** It has a demand and rate 0. */
  STARVED,
  /** Each of its routes names an absent link, or no path joins its ends, so it has rate 0. */
  NO_ROUTE
}
