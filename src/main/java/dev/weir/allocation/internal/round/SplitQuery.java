package dev.weir.allocation.internal.round;

import dev.weir.allocation.internal.algebra.Curve;

/** What the link side asks between the searches, when sources split their rates over routes. */
public sealed interface SplitQuery<R extends Reply<R>> extends Query<R> {
  /**
   * Asks which levels have work, before the first one.
   *
   * @param carriesAll whether every source starts with its whole demand, whatever the capacities
   */
  record Start(GroupLinks groups, boolean carriesAll) implements SplitQuery<SplitReply.Settled> {}

  /** With groups, asks what the link side needs to work out the heights of a level. */
  record Survey(int level) implements SplitQuery<SplitReply.Pools> {}

  /** Asks how many of a level's sources would start on each link. */
  record Count(int level) implements SplitQuery<SplitReply.Loads> {}

  /**
   * Opens a search for a level, and puts its sources on their first guess.
   *
   * @param first whether the level has had no search yet
   * @param shares for each link, the rate at which a source with no better guess starts; or empty
   * @param heights with groups, in the first search, the table of each pool; otherwise empty
   */
  record Open(int level, boolean first, double[] shares, Curve[] heights)
      implements SplitQuery<SplitReply.Opened> {}

  /** Under max-min, gives the level's sources their rates at a water level. */
  record Raise(double height) implements SplitQuery<SplitReply.Raised> {}

  /**
   * Ends a search at its centre, if one is open, and marks links as full.
   *
   * @param filled the links that the search has found to be full in all its best answers
   * @param resolved a rate is proved if its source reacts to no smaller change of price than this
   * @param dearer a route is closed if it costs this much more than its source's cheapest
   * @param accuracy a rate this near a bound, against its size, is put on the bound
   */
  record Settle(int[] filled, double resolved, double dearer, double accuracy)
      implements SplitQuery<SplitReply.Settled> {}

  /** Gives up on a search, and asks what its flows would add to the settled loads. */
  record Abandon() implements SplitQuery<SplitReply.Loads> {}

  /** Ends an abandoned search: each route adds its part, times the least scale of its links. */
  record Fill(double[] scales) implements SplitQuery<SplitReply.Settled> {}

  /**
   * Asks how many sources could still grow on a route that has room.
   *
   * @param forDemands for each link, the room that is left for demands
   * @param forSharing the room that is left for sharing
   */
  record Audit(double[] forDemands, double[] forSharing) implements SplitQuery<SplitReply.Idle> {}
}
