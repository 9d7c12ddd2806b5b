package dev.weir.model;

/** How the capacity that is left after all demands is shared. */
public enum Sharing {
  /** By the utility that {@link Settings#alpha} chooses. */
  ALPHA,
  /** So that no source can get more unless one that has less, for its weight, gets less. */
  MAX_MIN,
  /** Not at all: every source gets its demand and no more. */
  NONE
}
