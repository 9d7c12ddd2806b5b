package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * A state that stands in for a link's own, under the key {@code state/LINK}. It may come before its
 * link, and then waits.
 *
 * @param id the link
 * @param state whether the link may carry traffic
 * @param capacity stands in for the link's capacity, as when a bundle has lost a member; or null
 */
public record StateOverride(String id, LinkState state, @Nullable Double capacity) {
  public StateOverride {
    Checks.name("state", id, "id", id);
    if (capacity != null) {
      capacity = Checks.amount("state", id, "capacity", capacity);
      if (capacity > 0) {
        Checks.positive("state", id, "capacity", capacity);
      }
    }
  }

  /** Leaves the link its own capacity. */
  public StateOverride(String id, LinkState state) {
    this(id, state, null);
  }

  /** Returns the link in this state. */
  public Link applyTo(Link link) {
    return (capacity == null ? link : link.withCapacity(capacity)).withState(state);
  }
}
