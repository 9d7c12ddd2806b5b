package dev.weir.model.internal;

/**
 * The routes of a network as numbers. Checking that each route is over known links finds them, and
 * keeping them spares the solver the same search. Nobody changes the arrays.
 *
 * @param routeOf the first route of each source; equal routes have one number
 * @param starts where each route begins in the links, and where the last one ends
 * @param links places in the network's list of links
 * @param plain whether every source has just a {@code route}
 */
public record RouteIndex(int[] routeOf, int[] starts, int[] links, boolean plain) {
  /** The route of a source that has ends. */
  public static final int NONE = -1;
}
