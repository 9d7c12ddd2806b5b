package dev.weir.explain;

import dev.weir.model.Group;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change that may raise a source's rate.
 *
 * @param action the change, as the subject of a sentence
 * @param capacities the new capacity of each link that changes
 * @param source the source after the change
 * @param bringsUp whether those links also get the state up
 * @param group a group after the change, if one changes
 */
record Remedy(
    String action,
    Map<String, Double> capacities,
    Source source,
    boolean bringsUp,
    @Nullable Group group) {
  Remedy(String action, Map<String, Double> capacities, Source source, boolean bringsUp) {
    this(action, capacities, source, bringsUp, null);
  }

  Remedy(String action, Map<String, Double> capacities, Source source) {
    this(action, capacities, source, false);
  }

  /** Returns the network after the change. */
  Network applyTo(Network network) {
    List<Source> sources =
        network.sources().stream().map(old -> old.id().equals(source.id()) ? source : old).toList();
    List<Group> groups =
        network.groups().stream()
            .map(old -> group != null && old.id().equals(group.id()) ? group : old)
            .toList();
    return new Network(
        network.settings(),
        network.links().stream().map(this::changed).toList(),
        sources,
        network.nodes(),
        groups);
  }

  private Link changed(Link link) {
    Double capacity = capacities.get(link.id());
    return capacity == null
        ? link
        : link.withCapacity(capacity).withState(bringsUp ? LinkState.UP : link.state());
  }
}
