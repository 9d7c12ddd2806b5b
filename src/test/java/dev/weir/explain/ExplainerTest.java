package dev.weir.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.SolverOptions;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each case is small enough to work out by hand. */
class ExplainerTest {
  private static final Link TEN = new Link("a", 10);

  private static Network network(List<Link> links, Source... sources) {
    return new Network(Settings.DEFAULT, links, List.of(sources));
  }

  /** Explains the first source. */
  private static Explanation explain(Network network) {
    Situation situation = Situation.of(network, LocalEngine.solve(network));
    return new Explainer(situation, LocalEngine::solve).explain(situation.flows().get(0));
  }

  private static List<String> advice(Explanation explanation) {
    return explanation.advice().stream().map(Explanation.Advice::text).toList();
  }

  private static Source source(String id, double demand) {
    return Source.of(id, "a").withDemand(demand);
  }

  @Test
  void aShortfallIsSharedInProportion() {
    Explanation why = explain(network(List.of(TEN), source("s", 8), source("t", 12)));

    assertThat(why.cause()).isEqualTo(Cause.SHORTFALL);
    assertThat(why.standing()).isEqualTo("gets 4 of the 8 that it asks for: 4 short (50%).");
    assertThat(why.bottlenecks())
        .containsExactly(
            new Explanation.Bottleneck(
                "a",
                1,
                "100% of the price; full at 10; 2 sources ask for 20",
                List.of(new Explanation.Rival("t", "6, 60% of the link, priority 0"))));
    // With a demandWeight of 2, the losses are 4q and 12q, and add up to 10.
    assertThat(advice(why))
        .containsExactly(
            "10% more on a raises it from 4 to 4.4.",
            "Widening a to 20 raises it from 4 to 8, and meets its demand.",
            "A demandWeight of 2 raises it from 4 to 5.5; it adds to the shortfall of 1 other.");
  }

  @Test
  void twoBottlenecksDivideThePrice() {
    // With losses of 10 q: 20 - 10 (2 qa + qb) = 10 and 20 - 10 (qa + 2 qb) = 12.
    Explanation why =
        explain(
            network(
                List.of(new Link("b", 12), TEN),
                Source.of("s", "b", "a").withDemand(10),
                source("t", 10),
                Source.of("u", "b").withDemand(10)));

    assertThat(why.flow().rate()).isCloseTo(4, within(1e-6));
    assertThat(why.bottlenecks())
        .extracting(Explanation.Bottleneck::link)
        .containsExactly("a", "b");
    assertThat(why.bottlenecks().get(0).share()).isCloseTo(0.4 / 0.6, within(1e-6));
  }

  @Test
  void aLinkThatFillsAtALaterLevelIsNoBottleneck() {
    Explanation why =
        explain(
            network(
                List.of(TEN, new Link("b", 100)),
                Source.of("s", "a", "b").withDemand(20),
                Source.of("t", "b")));

    assertThat(why.bottlenecks()).extracting(Explanation.Bottleneck::link).containsExactly("a");
  }

  @Test
  void adviceThatDoesNotHelpSaysSo() {
    Explanation why =
        explain(
            network(List.of(TEN), source("s", 5).withPriority(3), source("t", 15).withPriority(1)));

    assertThat(why.cause()).isEqualTo(Cause.OUTRANKED);
    assertThat(why.standing()).isEqualTo("gets nothing of the 5 that it asks for.");
    assertThat(why.reason()).contains("priority 1 filled a", "its own priority, 3,");
    assertThat(advice(why))
        .containsExactly(
            "10% more on a would not help.",
            "Widening a to 20 raises it from 0 to 5, and meets its demand.",
            "Moving it to priority 1 raises it from 0 to 2.5; it adds to the shortfall of 1 other.");
  }

  @Test
  void sharingFollowsTheWeights() {
    Explanation why =
        explain(network(List.of(TEN), source("s", 1).withWeight(2), source("t", 0).withWeight(3)));

    assertThat(why.cause()).isEqualTo(Cause.SHARING);
    assertThat(why.standing()).isEqualTo("gets 4: its demand of 1, and 3 more.");
    assertThat(advice(why))
        .containsExactly(
            "10% more on a raises it from 4 to 4.4.", "A weight of 4 raises it from 4 to 5.7143.");
  }

  @Test
  void aDemandAboveTheFairShareDecides() {
    Explanation why = explain(network(List.of(TEN), source("s", 8), source("t", 0)));

    assertThat(why.cause()).isEqualTo(Cause.DEMAND);
    assertThat(why.standing()).isEqualTo("gets 8, which is its demand.");
    assertThat(why.reason()).startsWith("Its fair share of a would be 2,");
    assertThat(advice(why)).contains("Asking for 8.8 raises it from 8 to 8.8.");
  }

  @Test
  void laterDemandsLeaveNothingToShare() {
    Explanation why =
        explain(network(List.of(TEN), source("s", 2), source("t", 30).withPriority(4)));

    assertThat(why.cause()).isEqualTo(Cause.NO_SURPLUS);
    assertThat(why.reason()).startsWith("Demands of priority 4 filled a.");
  }

  @Test
  void aCeilingMayBeBelowTheDemand() {
    Explanation why = explain(network(List.of(TEN), source("s", 5).withMaxRate(3)));

    assertThat(why.cause()).isEqualTo(Cause.CEILING);
    assertThat(why.bottlenecks()).isEmpty();
    assertThat(advice(why))
        .containsExactly(
            "A maxRate of 5 raises it from 3 to 5, and meets its demand.",
            "Removing its maxRate raises it from 3 to 10, and meets its demand.");
  }

  @Test
  void aRateThatIsScaledDownByTheToleranceIsStillAtItsCeiling() {
    // At a price of 1/7 the fair share is 7, which is above the ceiling.
    Flow flow = new Flow(source("s", 0).withMaxRate(3), 2.999, SourceState.MET, "a");
    LinkStatus link = new LinkStatus("a", 10, 10, 1.0 / 7, LinkStatus.SHARING);
    Situation situation =
        new Situation(network(List.of(TEN)), Status.OPTIMAL, List.of(flow), List.of(link));

    assertThat(new Explainer(situation, null).explain(flow).cause()).isEqualTo(Cause.CEILING);
  }

  @Test
  void aDeadLinkComesBeforeAnyPrice() {
    Explanation why =
        explain(
            network(
                List.of(TEN, new Link("b", 0)),
                Source.of("s", "a", "b").withDemand(10),
                source("t", 10)));

    assertThat(why.cause()).isEqualTo(Cause.DEAD_LINK);
    assertThat(why.reason()).startsWith("b is down");
    assertThat(advice(why))
        .containsExactly(
            "Bringing up b at 10 raises it from 0 to 5; it adds to the shortfall of 1 other.");
  }

  @Test
  void aMissingLinkIsToldFromADeadOne() {
    Flow flow =
        new Flow(Source.of("s", "a", "gone").withDemand(4), 0, SourceState.NO_ROUTE, "gone");
    Situation situation =
        new Situation(
            network(List.of(TEN)),
            Status.OPTIMAL,
            List.of(flow),
            List.of(new LinkStatus("a", 10, 0, 0, null)));

    Explanation why = new Explainer(situation, LocalEngine::solve).explain(flow);

    assertThat(why.cause()).isEqualTo(Cause.MISSING_LINK);
    assertThat(advice(why))
        .containsExactly("Bringing up gone at 4 raises it from 0 to 4, and meets its demand.");
  }

  @Test
  void aSolveThatStoppedEarlyClaimsNoCause() {
    Network network = network(List.of(TEN), source("s", 8), source("t", 12));
    Situation situation =
        Situation.of(network, LocalEngine.solve(network, SolverOptions.DEFAULT.withRounds(1)));

    Explanation why = new Explainer(situation, null).explain(situation.flow("s"));

    assertThat(why.cause()).isEqualTo(Cause.UNSETTLED);
    assertThat(why.reason()).contains("round-limit");
    assertThat(why.advice()).isEmpty();
  }

  @Test
  void amountsKeepTheirUnitAndGroupTheirDigits() {
    assertThat(Situation.amount(12_345_678, null)).isEqualTo("12,345,678");
    assertThat(Situation.amount(1234.5, "calls")).isEqualTo("1,234.5 calls");
    assertThat(Situation.amount(0.12345, null)).isEqualTo("0.12345");
    assertThat(Phrases.fromTo("900 Mbit/s", "990 Mbit/s")).isEqualTo("from 900 to 990 Mbit/s");
    assertThat(Phrases.fromTo("990 Mbit/s", "1 Gbit/s")).isEqualTo("from 990 Mbit/s to 1 Gbit/s");
  }

  @Test
  void aLinkThatIsDownComesBackWithItsOwnCapacity() {
    Explanation why = explain(network(List.of(TEN.withState(LinkState.DOWN)), source("s", 12)));

    assertThat(why.cause()).isEqualTo(Cause.DEAD_LINK);
    assertThat(advice(why)).containsExactly("Bringing up a at 10 raises it from 0 to 10.");
  }

  @Test
  void aRouteOverADrainingLinkIsSaidToBeThat() {
    Source source = Source.over("s", List.of(List.of("a"), List.of("b"))).withDemand(6);
    Explanation why =
        explain(network(List.of(TEN.withState(LinkState.DRAINING), new Link("b", 4)), source));

    assertThat(why.cause()).isEqualTo(Cause.SHORTFALL);
    assertThat(why.routes().get(0).summary()).isEqualTo("unused: a is draining");
    assertThat(advice(why))
        .contains("Bringing up a at 10 raises it from 4 to 14, and meets its demand.");
  }

  @Test
  void wideningLeavesNoRoomForWhatIsLimitedElsewhere() {
    Explanation why =
        explain(
            network(
                List.of(TEN, new Link("b", 4)),
                source("s", 8),
                Source.of("t", "a", "b").withDemand(9).withDemandWeight(9)));

    assertThat(advice(why))
        .contains("Widening a to 12 raises it from 6 to 8, and meets its demand.");
  }

  @Test
  void wideningOneLinkElsewhereMayRelieveTwo() {
    Explanation why =
        explain(
            network(
                List.of(TEN, new Link("b", 10), new Link("side", 1)),
                Source.of("s", "a", "b").withDemand(8),
                Source.over("t", List.of(List.of("a", "b"), List.of("side"))).withDemand(5)));

    assertThat(advice(why)).anyMatch(text -> text.startsWith("Widening side to 3 raises it"));
  }
}
