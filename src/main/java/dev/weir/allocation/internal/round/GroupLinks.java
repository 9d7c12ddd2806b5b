package dev.weir.allocation.internal.round;

/**
 * The bounds of groups as <em>virtual links</em>, which follow the real ones in all arrays. Each
 * route of a group's sources also crosses its virtual links, and those of the groups above it.
 *
 * @param links for each group, the virtual links that its sources cross
 * @param guarantees for each group, the largest guarantee that its sources help to hold, or 0
 * @param bounds for each virtual link, four times the most that it lets through
 */
public record GroupLinks(int[][] links, double[] guarantees, double[] bounds) {}
