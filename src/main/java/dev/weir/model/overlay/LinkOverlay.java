package dev.weir.model.overlay;

import dev.weir.model.Link;
import dev.weir.model.StateOverride;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The links of a topology and the states that stand in for theirs, which may come in any order. */
public final class LinkOverlay {
  private final Map<String, Link> own = new HashMap<>();
  private final Map<String, StateOverride> states = new HashMap<>();

  /** Sets a link or with null removes it, and returns the link that is now in force. */
  public @Nullable Link setLink(String id, @Nullable Link link) {
    own.compute(id, (same, old) -> link);
    return inForce(id);
  }

  /** Likewise for a state. */
  public @Nullable Link setState(String id, @Nullable StateOverride state) {
    states.compute(id, (same, old) -> state);
    return inForce(id);
  }

  private @Nullable Link inForce(String id) {
    Link link = own.get(id);
    StateOverride state = states.get(id);
    return link == null || state == null ? link : state.applyTo(link);
  }

  public @Nullable StateOverride state(String id) {
    return states.get(id);
  }

  /** Returns a copy of the states, by link. */
  public Map<String, StateOverride> states() {
    return Map.copyOf(states);
  }

  /** Returns the links that have a state, as their own records give them. */
  public Map<String, Link> overridden() {
    Map<String, Link> links = new HashMap<>(own);
    links.keySet().retainAll(states.keySet());
    return links;
  }

  public void clear() {
    own.clear();
    states.clear();
  }
}
