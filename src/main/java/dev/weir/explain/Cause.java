package dev.weir.explain;

/** What decided a source's rate. */
public enum Cause {
  /** No path of links that are up joins its ends. */
  NO_PATH("the lack of a path"),
  /** Each of its routes names a link that is absent. */
  MISSING_LINK("a missing link"),
  /** Each of its routes has a link that is down or absent. */
  DEAD_LINK("a dead link"),
  /** It has its {@code maxRate}. */
  CEILING("its ceiling"),
  /** It has its demand, and a weight of 0. */
  NO_WEIGHT("its weight of 0"),
  /** It has its demand, and the settings share nothing. */
  NO_SHARING("the setting that nothing is shared"),
  /** Demands that are served before its own filled a link. */
  OUTRANKED("demands of a higher priority"),
  /** Demands of its own priority do not all fit. */
  SHORTFALL("shortfall at its priority"),
  /** It has its demand, and other demands took the rest of a link. */
  NO_SURPLUS("demands, which leave nothing to share"),
  /** It has its demand, and demands have taken a link past the target load. */
  TARGET_LOAD("the target load, which demands have passed"),
  /** It has its demand, which is more than its fair share. */
  DEMAND("its demand, which is above its fair share"),
  /** It has its fair share. */
  SHARING("fair sharing"),
  /** A group that it is in has its {@code maxRate}. */
  GROUP_CEILING("its group's ceiling"),
  /** A group that it is in has no more than its guarantee. */
  GROUP_GUARANTEE("its group's guarantee"),
  /** A full link is divided among groups first. */
  GROUP_SHARE("its group's share"),
  /** The solve ended before the optimum was proved. */
  UNSETTLED("a solve that stopped early");

  private final String words;

  Cause(String words) {
    this.words = words;
  }

  /** Tells whether the source has all that it may take, so that no link limits it. */
  boolean isByOwnLimit() {
    return this == CEILING || this == NO_WEIGHT || this == NO_SHARING;
  }

  /** Returns what follows "decided by". */
  public String words() {
    return words;
  }
}
