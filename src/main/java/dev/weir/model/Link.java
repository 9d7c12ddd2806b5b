package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * A one-way link.
 *
 * @param id unique among links
 * @param capacity the most it may carry; 0 for a link that is down
 * @param from the node it leaves, as a label
 * @param to the node it enters, as a label
 * @param cost what it adds to a path, where Weir finds the routes
 */
public record Link(
    String id, double capacity, @Nullable String from, @Nullable String to, double cost) {
  public Link {
    Checks.name("link", id, "id", id);
    capacity = Checks.amount("link", id, "capacity", capacity);
    if (capacity > 0) {
      Checks.positive("link", id, "capacity", capacity);
    }
    cost = Checks.amount("link", id, "cost", cost);
    if (from != null) {
      Checks.name("link", id, "from", from);
    }
    if (to != null) {
      Checks.name("link", id, "to", to);
    }
  }

  public Link(String id, double capacity, @Nullable String from, @Nullable String to) {
    this(id, capacity, from, to, 1);
  }

  public Link(String id, double capacity) {
    this(id, capacity, null, null);
  }

  /** Returns this link with another capacity. */
  public Link withCapacity(double newCapacity) {
    return new Link(id, newCapacity, from, to, cost);
  }

  /** Returns this link with another cost. */
  public Link withCost(double newCost) {
    return new Link(id, capacity, from, to, newCost);
  }
}
