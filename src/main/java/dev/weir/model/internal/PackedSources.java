package dev.weir.model.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of valid sources that holds them in arrays, and makes an object of one only
 * when asked. A network keeps such a list as it is, and the solver reads its fields directly.
 */
public interface PackedSources {
  String id(int source);

  /** Returns a hash that equal ids share. */
  int idHash(int source);

  double demand(int source);

  double demandWeight(int source);

  double weight(int source);

  double offset(int source);

  double maxRate(int source);

  int priority(int source);

  /** Returns the routes in terms of these link numbers, or null if one names another link. */
  @Nullable RouteIndex index(Map<String, Integer> linkNumbers);
}
