package dev.weir.allocation.internal.table;

import dev.weir.allocation.internal.round.PriceScale;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where the last searches for several routes ended, so that the next solve can start there. */
public final class PastSearches {
  private final Map<Long, @Nullable Ending> endings = new HashMap<>();

  /**
   * Where one search ended.
   *
   * @param prices by the id of the link, those that are not 0
   * @param height the water level, if the search had one
   */
  public record Ending(Map<String, Double> prices, PriceScale scale, double height) {}

  public @Nullable Ending get(int level, int pass) {
    return endings.get(key(level, pass));
  }

  public void put(int level, int pass, @Nullable Ending ending) {
    endings.put(key(level, pass), ending);
  }

  public PastSearches copy() {
    PastSearches copy = new PastSearches();
    copy.endings.putAll(endings);
    return copy;
  }

  private static long key(int level, int pass) {
    return (long) level << 32 | pass;
  }
}
