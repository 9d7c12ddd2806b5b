package dev.weir.explain;

import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Explains the rates of one situation. For one thread. */
public final class Explainer {
  private final Situation situation;
  private final @Nullable Function<Network, Result> solver;
  private @Nullable Trials trials;

  /**
   * Makes an explainer.
   *
   * @param solver checks the advice, with about ten solves a source, or some dozens for one that is
   *     short of its ceiling, and must keep the order of sources; null leaves the advice unchecked
   */
  public Explainer(Situation situation, @Nullable Function<Network, Result> solver) {
    this.situation = situation;
    this.solver = solver;
  }

  /** Explains one of the situation's flows. */
  public Explanation explain(Flow flow) {
    Diagnosis diagnosis = Diagnosis.of(situation, flow);
    if (trials == null && solver != null) {
      trials = new Trials(situation, solver);
    }
    Reasons reasons = new Reasons(situation, flow, diagnosis);
    return new Explanation(
        flow,
        reasons.standing(),
        new RouteReasons(situation, flow, diagnosis).all(),
        diagnosis.cause(),
        reasons.reason(),
        diagnosis.links().stream()
            .filter(link -> link.capacity() > 0)
            .map(link -> bottleneck(flow, link, diagnosis.route().price()))
            .toList(),
        Remedies.of(situation, flow, diagnosis, trials).stream()
            .map(each -> advise(each, flow))
            .toList(),
        solver != null);
  }

  private Explanation.Advice advise(Remedy remedy, Flow flow) {
    if (trials == null) {
      return new Explanation.Advice(remedy.action() + ".", null);
    }
    return trials.run(remedy, situation.flows().indexOf(flow));
  }

  private Explanation.Bottleneck bottleneck(Flow flow, LinkStatus link, double routePrice) {
    LinkTraffic crowd = situation.crowd(link.id());
    double share = routePrice > 0 ? Math.min(1, link.price() / routePrice) : 0;
    String summary =
        "%s%s %s; %s %s for %s"
            .formatted(
                tightness(flow, link, share, routePrice),
                isHeldByTarget(link)
                    ? "loaded to " + Phrases.percent(link.load() / link.capacity()) + " of"
                    : "full at",
                situation.amount(link.capacity()),
                Text.count(crowd.count(), "source"),
                crowd.count() == 1 ? "asks" : "ask",
                crowd.demand() == 0 ? "nothing" : situation.amount(crowd.demand()));
    List<Explanation.Rival> rivals =
        crowd.heaviestBeside(flow).stream().map(other -> rival(other, link)).toList();
    return new Explanation.Bottleneck(link.id(), share, summary, rivals);
  }

  private boolean isHeldByTarget(LinkStatus link) {
    return situation.settings().targetLoad() < 1
        && Objects.equals(link.level(), LinkStatus.SHARING);
  }

  private String tightness(Flow flow, LinkStatus link, double share, double routePrice) {
    Double water = link.waterLevel();
    if (water != null) {
      return "water level " + situation.amount(water) + "; ";
    }
    String whole = flow.allRoutes().size() > 1 ? " of a route's price; " : " of the price; ";
    return routePrice > 0 ? Phrases.percent(share) + whole : "";
  }

  private Explanation.Rival rival(LinkTraffic.User other, LinkStatus link) {
    return new Explanation.Rival(
        other.flow().id(),
        "%s, %s of the link, priority %s"
            .formatted(
                situation.amount(other.rate()),
                Phrases.percent(other.rate() / link.capacity()),
                other.flow().source().priority()));
  }
}
