package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.Link;
import dev.weir.web.live.Outage;
import dev.weir.web.live.SourceNote;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the panel says of a link.
 *
 * @param users its worst sources, and how many it has
 * @param outage whose traffic moved, if it is down or draining and that was seen
 * @param beforeCut if its capacity is 0, the one that it last had, where that is known
 */
public record LinkDetail(
    LinkRow link, TablePage<SourceRow> users, @Nullable Moved outage, @Nullable Double beforeCut) {
  /** An {@link Outage} without the list of all its sources. */
  public record Moved(int sources, int rerouted, List<SourceNote> largest, List<String> detours) {
    public static Moved of(Outage outage) {
      return new Moved(
          outage.sources().size(),
          outage.rerouted(),
          outage.largest(),
          outage.detours().stream().sorted().toList());
    }
  }

  public static LinkDetail of(
      Situation situation, Link link, Map<String, Outage> outages, @Nullable Double beforeCut) {
    Outage outage = outages.get(link.id());
    return new LinkDetail(
        LinkRow.allOf(situation, List.of(link)).get(0),
        SourceRow.worstFew(situation, users(situation, link.id(), outages)),
        outage == null ? null : Moved.of(outage),
        beforeCut);
  }

  /**
   * Returns a test for the sources of a link. Those of one that is down or draining include all
   * that have left it, and all that have a route over it.
   */
  public static Predicate<Flow> users(Situation situation, String id, Map<String, Outage> outages) {
    Link link = situation.link(id);
    if (link == null || !Outage.isOut(link)) {
      return flow -> flow.crosses(id);
    }
    Outage outage = outages.get(id);
    return flow ->
        (outage != null && outage.sources().contains(flow.id()))
            || flow.allRoutes().stream().anyMatch(route -> route.contains(id));
  }
}
