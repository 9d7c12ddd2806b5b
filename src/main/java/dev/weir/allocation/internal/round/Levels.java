package dev.weir.allocation.internal.round;

import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;

/** The numbering of the levels: the priorities, then sharing, then preference. */
public final class Levels {
  /** The level that prefers earlier routes. */
  public static final int PREFERENCE = LinkStatus.SHARING + 1;

  private Levels() {}

  /** Tells whether a level raises water, and so has no prices. */
  public static boolean isMaxMin(Settings settings, int level) {
    return level < LinkStatus.SHARING
        ? settings.shortfall() == Shortfall.MAX_MIN
        : level == LinkStatus.SHARING && settings.sharing() == Sharing.MAX_MIN;
  }
}
