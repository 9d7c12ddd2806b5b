package dev.weir.explain;

import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.List;
import java.util.Map;

/**
 * A change that may raise a source's rate.
 *
 * @param action the change, as the subject of a sentence
 * @param capacities the new capacity of each link that changes
 * @param source the source after the change
 */
record Remedy(String action, Map<String, Double> capacities, Source source) {
  /** Returns the network after the change. */
  Network applyTo(Network network) {
    List<Source> sources =
        network.sources().stream().map(old -> old.id().equals(source.id()) ? source : old).toList();
    return network.with(network.settings(), WhatIf.resized(network.links(), capacities), sources);
  }
}
