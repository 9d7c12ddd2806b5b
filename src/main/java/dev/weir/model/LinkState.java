package dev.weir.model;

/** Whether a link may carry traffic. */
public enum LinkState {
  UP,
  /** It counts as down for each source that has, or can be found, a live route without one. */
  DRAINING,
  /** It keeps its capacity, and carries nothing. */
  DOWN
}
