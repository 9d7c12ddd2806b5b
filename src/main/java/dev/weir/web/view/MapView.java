package dev.weir.web.view;

import dev.weir.explain.Situation;
import dev.weir.model.Link;
import dev.weir.model.Node;
import dev.weir.web.live.Outage;
import java.util.List;
import java.util.Map;

/**
 * What the map shows.
 *
 * @param nodes those that have coordinates; the page lays out the rest
 * @param links those that name both ends
 * @param detours the ids of the links that took over from those that are down or draining
 * @param target the utilisation that the shades go up to
 * @param note what the map leaves out, and why; empty if nothing
 */
public record MapView(
    List<Node> nodes, List<LinkRow> links, List<String> detours, double target, String note) {
  /** With more, a map is neither readable nor quick. */
  private static final int MOST_LINKS = 5_000;

  public static MapView of(Situation situation, Map<String, Outage> outages) {
    if (situation.links().isEmpty()) {
      return none("There are no links yet. Add a network with: weir publish FILE");
    }
    List<Link> named =
        situation.links().stream()
            .filter(link -> link.from() != null && link.to() != null)
            .toList();
    if (named.isEmpty()) {
      return none("There is no map, because no link names its from and to nodes.");
    }
    if (named.size() > MOST_LINKS) {
      return none("There is no map, because the network has over 5,000 links.");
    }
    int unnamed = situation.links().size() - named.size();
    return new MapView(
        situation.nodes(),
        LinkRow.allOf(situation, named),
        outages.values().stream()
            .flatMap(outage -> outage.detours().stream())
            .distinct()
            .sorted()
            .toList(),
        LinkRow.target(situation),
        unnamed == 0 ? "" : "Links without from and to are only in the list: " + unnamed + ".");
  }

  private static MapView none(String why) {
    return new MapView(List.of(), List.of(), List.of(), 1, why);
  }
}
