package dev.weir.model;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * The use of one link.
 *
 * @param id the link
 * @param capacity the capacity that was solved for, which is 0 for a link that is down
 * @param load the sum of the rates that cross it
 * @param price what one more unit of capacity is worth to the objective of its level
 * @param level where it filled up: a priority, or {@link #SHARING}; null if it has room or is down
 * @param waterLevel if it filled up under max-min, the level at which it did; its price is then 0
 */
public record LinkStatus(
    String id,
    double capacity,
    double load,
    double price,
    @Nullable Integer level,
    @Nullable Double waterLevel) {
  /** The level of fair sharing, which comes after every priority. */
  public static final int SHARING = Source.LAST_PRIORITY + 1;

  public LinkStatus(
      String id, double capacity, double load, double price, @Nullable Integer level) {
    this(id, capacity, load, price, level, null);
  }

  /** Returns the highest utilisation of any of these links that is up, or 0 if none is. */
  public static double peak(Collection<LinkStatus> links) {
    return links.stream()
        .filter(link -> link.capacity > 0)
        .mapToDouble(link -> link.load / link.capacity)
        .max()
        .orElse(0);
  }
}
