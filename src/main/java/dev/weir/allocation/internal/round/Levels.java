package dev.weir.allocation.internal.round;

import dev.weir.model.LinkStatus;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * The numbers of the levels. A priority's shortfall level has the number of the priority. The
 * levels after {@link #SHARING} in number have work only if sources have several routes or groups.
 */
public final class Levels {
  public static final int SHARING = LinkStatus.SHARING;

  /** Lowers the highest utilisation, down to the target load. */
  public static final int PEAK = SHARING + 1;

  /** Lowers what the links carry above the target load. */
  public static final int EXCESS = SHARING + 2;

  /**
   * Finds the sources that have nothing and can get nothing, however the others move aside. In
   * sharing, and with groups in any level, they would offer any price.
   */
  public static final int CLEARING = SHARING + 3;

  /** Keeps as much traffic as possible on earlier routes. */
  public static final int PREFERENCE = SHARING + 4;

  /** Chooses, among splits that are equally good, one that is like the last and has few parts. */
  public static final int ROUNDING = SHARING + 5;

  /** Checks that no source could still grow. */
  public static final int AUDIT = SHARING + 6;

  /** Not a level of a solve: a program of capacity planning. */
  public static final int PLAN = SHARING + 7;

  /** The level of the guarantees of groups at some depth has this number plus the depth. */
  public static final int GUARANTEES = SHARING + 8;

  private Levels() {}

  /** Returns the levels that these settings have, in their order, for groups up to some depth. */
  public static int[] inOrder(Settings settings, int depth) {
    IntArrayList levels =
        IntArrayList.toList(IntStream.rangeClosed(GUARANTEES + 1, GUARANTEES + depth));
    for (int priority = 0; priority < SHARING; priority++) {
      if (depth > 0 && settings.shortfall() != Shortfall.MAX_MIN) {
        levels.add(CLEARING);
      }
      levels.add(priority);
    }
    if (settings.targetLoad() < 1) {
      levels.addElements(levels.size(), new int[] {PEAK, EXCESS});
    }
    if (settings.sharing() == Sharing.ALPHA) {
      levels.add(CLEARING);
    }
    if (settings.sharing() != Sharing.NONE) {
      levels.add(SHARING);
    }
    levels.addElements(levels.size(), new int[] {PREFERENCE, ROUNDING, AUDIT});
    return levels.toIntArray();
  }

  /** Tells whether a level gives sources rates that they keep. */
  public static boolean raisesRates(int level) {
    return level <= SHARING;
  }

  /** Tells whether a level raises water, and so has no prices. */
  public static boolean isMaxMin(Settings settings, int level) {
    return level < SHARING
        ? settings.shortfall() == Shortfall.MAX_MIN
        : level == CLEARING || (level == SHARING && settings.sharing() == Sharing.MAX_MIN);
  }
}
