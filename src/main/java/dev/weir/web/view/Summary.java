package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.Labels;
import dev.weir.model.LinkStatus;
import dev.weir.model.SourceState;
import dev.weir.web.live.Outage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures at the top of the page.
 *
 * @param served the part of the total rate that meets demands
 * @param surplus the rest, which fair sharing gives on top; empty if there is none
 * @param shortfallPart the total shortfall as a part of the total demand
 * @param peak the highest utilisation of any link
 * @param target the utilisation to stay under, which is 1 if none is set
 */
public record Summary(
    String status,
    @Nullable String unit,
    int sources,
    int unmet,
    String rate,
    String demand,
    String served,
    String surplus,
    String shortfall,
    double shortfallPart,
    int links,
    long full,
    long down,
    long draining,
    double peak,
    double target,
    int groups) {

  public static Summary of(Situation situation) {
    double rate = 0;
    double demand = 0;
    double shortfall = 0;
    double surplus = 0;
    int unmet = 0;
    for (Flow flow : situation.flows()) {
      rate += flow.rate();
      demand += flow.source().demand();
      shortfall += flow.shortfall();
      surplus += Math.max(0, flow.rate() - flow.source().demand());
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
        situation.amount(demand - shortfall),
        surplus > 1e-6 * rate ? situation.amount(surplus) : "",
        situation.amount(shortfall),
        demand > 0 ? shortfall / demand : 0,
        links.size(),
        links.stream().filter(LinkRow::isFull).count(),
        links.stream().filter(link -> link.capacity() == 0).count(),
        situation.links().stream().filter(link -> Outage.isOut(link) && !link.isDown()).count(),
        LinkStatus.peak(links),
        situation.settings().targetLoad(),
        situation.groups().size());
  }
}
