package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.SourceState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures at the top of the page.
 *
 * @param shortfallPart the total shortfall as a part of the total demand
 */
public record Summary(
    String status,
    @Nullable String unit,
    int sources,
    int unmet,
    String rate,
    String demand,
    String shortfall,
    double shortfallPart,
    int links,
    long full,
    long down) {

  public static Summary of(Situation situation) {
    double rate = 0;
    double demand = 0;
    double shortfall = 0;
    int unmet = 0;
    for (Flow flow : situation.flows()) {
      rate += flow.rate();
      demand += flow.source().demand();
      shortfall += flow.shortfall();
      unmet += flow.state() == SourceState.MET ? 0 : 1;
    }
    List<LinkStatus> links = situation.links().stream().map(l -> situation.use(l.id())).toList();
    return new Summary(
        Labels.of(situation.status()),
        situation.settings().unit(),
        situation.flows().size(),
        unmet,
        situation.amount(rate),
        situation.amount(demand),
        situation.amount(shortfall),
        demand > 0 ? shortfall / demand : 0,
        links.size(),
        links.stream().filter(LinkRow::isFull).count(),
        links.stream().filter(link -> link.capacity() == 0).count());
  }
}
