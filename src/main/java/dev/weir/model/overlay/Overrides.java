package dev.weir.model.overlay;

import dev.weir.model.DemandOverride;
import dev.weir.model.Link;
import dev.weir.model.StateOverride;
import java.util.Map;

/**
 * The {@code demand/} and {@code state/} records that stand in a topology, and what they hide. All
 * go by the id of their source or link. A record that hides nothing waits for its source or link.
 *
 * @param ownDemands the demands that the sources' own records give
 * @param ownLinks the links as their own records give them
 */
public record Overrides(
    Map<String, DemandOverride> demands,
    Map<String, Double> ownDemands,
    Map<String, StateOverride> states,
    Map<String, Link> ownLinks) {
  /** Those of a file. */
  public static final Overrides NONE = new Overrides(Map.of(), Map.of(), Map.of(), Map.of());
}
