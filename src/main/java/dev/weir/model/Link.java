package dev.weir.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A one-way link.
 *
 * @param id unique among links
 * @param capacity the most it may carry; with 0 it is down, whatever its state
 * @param from the node it leaves, as a label
 * @param to the node it enters, as a label
 * @param cost what it adds to a path, where Weir finds the routes
 * @param state whether it may carry traffic
 * @param riskGroups the names of what it shares with other links, such as a duct
 */
public record Link(
    String id,
    double capacity,
    @Nullable String from,
    @Nullable String to,
    double cost,
    LinkState state,
    List<String> riskGroups) {
  /** The most risk groups of one link. */
  public static final int MAX_RISK_GROUPS = 256;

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
    if (riskGroups.size() > MAX_RISK_GROUPS) {
      throw Checks.refuse("link", id, "riskGroups has more than " + MAX_RISK_GROUPS + " names");
    }
    for (String group : riskGroups) {
      Checks.name("link", id, "a risk group's name", group);
    }
    riskGroups =
        riskGroups.size() < 2 ? List.copyOf(riskGroups) : riskGroups.stream().distinct().toList();
  }

  /** Makes a link that is up and in no risk group. */
  public Link(String id, double capacity, @Nullable String from, @Nullable String to, double cost) {
    this(id, capacity, from, to, cost, LinkState.UP, List.of());
  }

  public Link(String id, double capacity, @Nullable String from, @Nullable String to) {
    this(id, capacity, from, to, 1);
  }

  public Link(String id, double capacity) {
    this(id, capacity, null, null);
  }

  /** Returns the most that it may carry now, which is 0 if it is down. */
  public double usableCapacity() {
    return state == LinkState.DOWN ? 0 : capacity;
  }

  /** Tells whether it carries nothing, by its state or for want of capacity. */
  public boolean isDown() {
    return usableCapacity() == 0;
  }

  /** Returns this link with another capacity. */
  public Link withCapacity(double newCapacity) {
    return new Link(id, newCapacity, from, to, cost, state, riskGroups);
  }

  /** Returns this link with another cost. */
  public Link withCost(double newCost) {
    return new Link(id, capacity, from, to, newCost, state, riskGroups);
  }

  /** Returns this link in another state. */
  public Link withState(LinkState newState) {
    return new Link(id, capacity, from, to, cost, newState, riskGroups);
  }

  /** Returns this link in these risk groups, in place of its own. */
  public Link withRiskGroups(List<String> names) {
    return new Link(id, capacity, from, to, cost, state, names);
  }
}
