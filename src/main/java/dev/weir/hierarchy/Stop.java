package dev.weir.hierarchy;

import dev.weir.hierarchy.vectors.Vectors;
import java.io.Serializable;

/**
 * When a run ends. The steps shrink by themselves, so a small change proves nothing.
 *
 * @param rounds the most rounds to run
 * @param change end sooner, after a round that moves the point by less than this; 0 never does
 */
public record Stop(int rounds, double change) implements Serializable {
  /** Refuses a rule that allows no round. */
  public Stop {
    Vectors.require(rounds > 0, "rounds must be at least 1, but is " + rounds);
    Vectors.require(change >= 0, "change must be 0 or more, but is " + change);
  }

  /** Returns the rule that runs exactly this many rounds. */
  public static Stop after(int rounds) {
    return new Stop(rounds, 0);
  }
}
