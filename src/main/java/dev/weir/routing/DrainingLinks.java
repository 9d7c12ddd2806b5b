package dev.weir.routing;

import dev.weir.model.Link;
import dev.weir.model.LinkState;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells which of a source's given routes it must leave, because they cross a draining link. */
public final class DrainingLinks {
  /** For a network in which no link drains. */
  public static final DrainingLinks NONE = new DrainingLinks(List.of());

  private final Set<String> draining;
  private final Set<String> up;

  /** Takes all the present links. */
  public DrainingLinks(Collection<Link> links) {
    draining = idsOf(links, LinkState.DRAINING);
    up = draining.isEmpty() ? Set.of() : idsOf(links, LinkState.UP);
  }

  private static Set<String> idsOf(Collection<Link> links, LinkState state) {
    return links.stream()
        .filter(link -> link.state() == state && !link.isDown())
        .map(Link::id)
        .collect(Collectors.toSet());
  }

  public boolean isEmpty() {
    return draining.isEmpty();
  }

  /** Tells whether a route crosses a draining link, while one of the routes is up throughout. */
  public boolean closes(List<String> route, List<List<String>> routes) {
    return !isEmpty()
        && route.stream().anyMatch(draining::contains)
        && routes.stream().anyMatch(up::containsAll);
  }
}
