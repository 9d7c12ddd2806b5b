package dev.weir.topics.live;

import dev.weir.model.DemandOverride;
import dev.weir.model.Link;
import dev.weir.model.StateOverride;
import org.jspecify.annotations.Nullable;

/**
 * What one record did to a link or a source.
 *
 * @param isOverride whether it was a {@code state/} or {@code demand/} record
 */
public record EntryUpdate(String id, boolean isOverride, Values before, Values after) {
  /**
   * What a reader holds of one link or source. Null stands for what it does not have, and that
   * includes what compaction has erased.
   *
   * @param link the link in force
   * @param demand the source's demand in force
   */
  public record Values(
      @Nullable Link link,
      @Nullable StateOverride stateRecord,
      @Nullable Double demand,
      @Nullable DemandOverride demandRecord) {
    static final Values NONE = new Values(null, null, null, null);
  }
}
