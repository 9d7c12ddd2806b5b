package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * A tenant, such as a customer or a department. Its limits apply to its total: the rates of all
 * sources in it and in the groups below it, over the whole network.
 *
 * @param id unique among groups
 * @param parent the group that it is a part of, or null for one at the top
 * @param weight its weight against the other children of its parent
 * @param guarantee the total that it gets before any priority is served, if it can use that much
 * @param maxRate the ceiling of its total, or {@link Source#NO_CEILING}
 */
public record Group(
    String id, @Nullable String parent, double weight, double guarantee, double maxRate) {
  /** The most groups from the top of the tree down to a source. */
  public static final int MAX_DEPTH = 8;

  public Group {
    Checks.name("group", id, "id", id);
    if (parent != null) {
      Checks.name("group", id, "parent", parent);
    }
    Checks.positive("group", id, "weight", weight);
    guarantee = Checks.amount("group", id, "guarantee", guarantee);
    if (maxRate != Source.NO_CEILING) {
      maxRate = Checks.amount("group", id, "maxRate", maxRate);
    }
  }

  /** Returns a group at the top, with a weight of 1, no guarantee and no ceiling. */
  public static Group of(String id) {
    return new Group(id, null, 1, 0, Source.NO_CEILING);
  }

  public Group withParent(@Nullable String value) {
    return new Group(id, value, weight, guarantee, maxRate);
  }

  public Group withWeight(double value) {
    return new Group(id, parent, value, guarantee, maxRate);
  }

  public Group withGuarantee(double value) {
    return new Group(id, parent, weight, value, maxRate);
  }

  public Group withMaxRate(double value) {
    return new Group(id, parent, weight, guarantee, value);
  }
}
