package dev.weir.routing;

import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.Source;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The routes that a network's sources may use, as its links change. */
public final class LiveRoutes {
  private final List<Ends> pairs;
  private final RouteFinder finder = new RouteFinder();
  private boolean found;
  private Set<String> down = Set.of();
  private DrainingLinks draining = DrainingLinks.NONE;

  public LiveRoutes(List<Source> sources) {
    pairs = sources.stream().map(Source::ends).filter(Objects::nonNull).toList();
  }

  /** Takes all the present links. */
  public void setLinks(List<Link> links) {
    down = links.stream().filter(Link::isDown).map(Link::id).collect(Collectors.toSet());
    draining = new DrainingLinks(links);
    if (!pairs.isEmpty()) {
      finder.setLinks(links);
    }
    if (!found) {
      finder.acquireAll(pairs);
      found = true;
    }
  }

  /** Returns the routes of one of the sources that are neither down nor drained. */
  public List<List<String>> of(Source source) {
    Ends ends = source.ends();
    if (ends != null) {
      return finder.routes(ends);
    }
    List<List<String>> given = source.givenRoutes();
    return given.stream()
        .filter(
            route ->
                (down.isEmpty() || Collections.disjoint(down, route))
                    && !draining.closes(route, given))
        .toList();
  }
}
