package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * The two nodes of a source whose routes Weir finds.
 *
 * @param from the label that links use for the node where it starts
 * @param to likewise, where it ends
 * @param paths how many of the cheapest loop-free paths it may use, from 1 to 16
 * @param maxStretch no route costs over this many times the cheapest; or {@link #ANY_STRETCH}
 * @param disjoint whether its routes must share no cable
 */
public record Ends(String from, String to, int paths, double maxStretch, boolean disjoint) {
  /** The {@code maxStretch} of a source that has none. */
  public static final double ANY_STRETCH = Double.POSITIVE_INFINITY;

  public Ends {
    check("from", from);
    check("to", to);
    if (from.equals(to)) {
      throw new InvalidInputException("from and to are both " + Text.quote(from));
    }
    if (paths < 1 || paths > Source.MAX_ROUTES) {
      throw new InvalidInputException("paths must be from 1 to 16, but is " + paths);
    }
    if (!(maxStretch >= 1)) {
      throw new InvalidInputException("maxStretch must be at least 1, but is " + maxStretch);
    }
  }

  /** Asks for the cheapest paths, however dear they are and whatever they share. */
  public Ends(String from, String to, int paths) {
    this(from, to, paths, ANY_STRETCH, false);
  }

  /** Returns the same wishes between other nodes. */
  public Ends between(String newFrom, String newTo) {
    return new Ends(newFrom, newTo, paths, maxStretch, disjoint);
  }

  public Ends withPaths(int value) {
    return new Ends(from, to, value, maxStretch, disjoint);
  }

  public Ends withMaxStretch(double value) {
    return new Ends(from, to, paths, value, disjoint);
  }

  public Ends withDisjoint(boolean value) {
    return new Ends(from, to, paths, maxStretch, value);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Ends ends
        && from.equals(ends.from)
        && to.equals(ends.to)
        && paths == ends.paths
        && maxStretch == ends.maxStretch
        && disjoint == ends.disjoint;
  }

  /** A record's own hash is the same for many pairs of numbered nodes. */
  @Override
  public final int hashCode() {
    return from.hashCode() * 0x9E3779B9 + to.hashCode() * 31 + paths;
  }

  private static void check(String field, String node) {
    String problem = Checks.nameProblem(node);
    if (problem != null) {
      throw new InvalidInputException(field + " " + problem);
    }
  }
}
