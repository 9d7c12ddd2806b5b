package dev.weir.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.LocalEngine;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several routes, water levels and a weight of 0, on networks whose answers are closed forms. */
class RouteExplainerTest {
  private static final Settings MAX_MIN =
      Settings.DEFAULT.withShortfall(Shortfall.MAX_MIN).withSharing(Sharing.MAX_MIN);

  private static Source over(String id, double demand, String... routes) {
    return Source.over(id, Stream.of(routes).map(route -> List.of(route.split(" ", -1))).toList())
        .withDemand(demand);
  }

  private static List<Link> links(double a, double b) {
    return List.of(new Link("a", a, "X", "Y"), new Link("b", b, "X", "Y").withCost(2));
  }

  private static Explanation explain(Settings settings, List<Link> links, Source... sources) {
    Network network = new Network(settings, links, List.of(sources));
    Situation situation = Situation.of(network, LocalEngine.solve(network));
    return new Explainer(situation, LocalEngine::solve).explain(situation.flows().get(0));
  }

  private static Explanation explain(List<Link> links, Source... sources) {
    return explain(Settings.DEFAULT, links, sources);
  }

  private static List<String> routes(Explanation why) {
    return why.routes().stream().map(Explanation.RouteUse::summary).toList();
  }

  private static List<String> advice(Explanation why) {
    return why.advice().stream().map(Explanation.Advice::text).toList();
  }

  @Test
  void aSplitHasABottleneckOnEachRoute() {
    // Demands of 12 and 8 pool 6 and 4, so each gets half, and t can only use a.
    Explanation why = explain(links(6, 4), over("s", 12, "a", "b"), over("t", 8, "a"));

    assertThat(why.cause()).isEqualTo(Cause.SHORTFALL);
    assertThat(routes(why)).containsExactly("carries 2 (33%)", "carries 4 (67%)");
    assertThat(why.bottlenecks())
        .extracting(Explanation.Bottleneck::link)
        .containsExactlyInAnyOrder("a", "b");
    assertThat(advice(why)).contains("10% more on b raises it from 6 to 6.24.");
  }

  @Test
  void aRivalCountsWithWhatItSendsOverTheLink() {
    Explanation why = explain(links(6, 4), over("t", 8, "a"), over("s", 12, "a", "b"));

    assertThat(why.bottlenecks().get(0).rivals())
        .containsExactly(new Explanation.Rival("s", "2, 33% of the link, priority 0"));
    assertThat(why.bottlenecks().get(0).summary()).endsWith("2 sources ask for 12");
  }

  @Test
  void aRouteThatIsDownIsNamedAndTried() {
    Explanation why = explain(links(0, 4), over("s", 6, "a", "b"));

    assertThat(routes(why)).containsExactly("unused: a is down", "carries 4 (100%)");
    assertThat(advice(why))
        .contains("Bringing up a at 6 raises it from 4 to 10, and meets its demand.");
    assertThat(explain(links(0, 0), over("s", 6, "a", "b")).reason())
        .isEqualTo("a and b are down, and it has no other route.");
  }

  @Test
  void anAbsentLinkLeavesTheOtherRoutes() {
    Flow flow =
        new Flow(over("s", 6, "gone", "b"), 4, SourceState.SHORT, "b", List.of(0.0, 4.0), null);
    Situation situation =
        new Situation(
            new Network(Settings.DEFAULT, List.of(new Link("b", 4)), List.of()),
            Status.OPTIMAL,
            List.of(flow),
            List.of(new LinkStatus("b", 4, 4, 1.0 / 3, 0)));

    Explanation why = new Explainer(situation, LocalEngine::solve).explain(flow);

    assertThat(routes(why)).startsWith("unused: gone is not in the topology");
    assertThat(advice(why))
        .anyMatch(text -> text.startsWith("Bringing up gone at 6 raises it from 4 to 10"));
  }

  @Test
  void anEarlierLevelClosesARoute() {
    Explanation why =
        explain(links(6, 4), over("s", 6, "a", "b").withPriority(1), over("t", 8, "a"));

    assertThat(routes(why))
        .containsExactly("unused: demands of priority 0 filled a", "carries 4 (100%)");
    assertThat(why.cause()).isEqualTo(Cause.SHORTFALL);
  }

  @Test
  void aDearerRouteIsUnused() {
    // t loses three quarters on a, and s a fifth on b.
    Source[] sources = {over("s", 5, "a", "b"), over("t", 8, "a")};

    assertThat(routes(explain(links(2, 4), sources)))
        .startsWith("unused: it is dearer, with a price of 0.75 on a against 0.2");
    assertThat(routes(explain(MAX_MIN, links(2, 4), sources)))
        .startsWith("unused: a filled at a lower water level, 2 against 4");
  }

  @Test
  void aLaterRouteIsNotNeededAtTheCeiling() {
    Explanation why = explain(links(6, 4), over("s", 3, "a", "b").withMaxRate(5));

    assertThat(routes(why))
        .containsExactly("carries 5 (100%)", "unused: not needed, as earlier routes suffice");
  }

  @Test
  void aLaterRouteKeepsHeadroomOnAnEarlierOne() {
    Settings target = Settings.DEFAULT.withSharing(Sharing.NONE).withTargetLoad(0.8);
    Source source = over("s", 12, "a", "b");

    assertThat(routes(explain(target, links(10, 10), source)))
        .containsExactly(
            "carries 8 (67%)", "carries 4 (33%), to keep headroom on a, which is at 80%");
    assertThat(routes(explain(target, links(10, 20), source, over("t", 9, "a"))))
        .containsExactly(
            "unused: to keep headroom on a, which is at 90%",
            "carries 12 (100%), to keep headroom on a, which is at 90%");
    assertThat(routes(explain(target.withTargetLoad(1), links(10, 10), source)))
        .containsExactly("carries 10 (83%)", "carries 2 (17%)");
  }

  @Test
  void endsWithNoPathSayWhy() {
    Explanation why = explain(links(0, 0), Source.between("s", "X", "Y", 1).withDemand(1));

    assertThat(why.reason()).isEqualTo("No path of links that are up leads from X to Y.");
    assertThat(advice(why))
        .containsExactly("Bringing up a and b at 1 raises it from 0 to 1, and meets its demand.");
    assertThat(explain(links(6, 4), Source.between("s", "X", "Z", 1)).reason())
        .isEqualTo("No link has Z as its from or to.");
  }

  @Test
  void morePathsAreTried() {
    assertThat(advice(explain(links(6, 4), Source.between("s", "X", "Y", 1).withDemand(8))))
        .contains("Giving it 2 paths raises it from 6 to 10, and meets its demand.");
  }

  @Test
  void maxMinSpeaksOfWaterLevels() {
    List<Link> link = List.of(new Link("a", 10));
    Explanation shortfall =
        explain(
            MAX_MIN,
            link,
            over("s", 5, "a"),
            over("t", 2, "a"),
            over("u", 2.6, "a"),
            over("v", 4, "a"));
    Explanation sharing =
        explain(MAX_MIN, link, over("s", 0, "a").withWeight(3), over("t", 0, "a"));

    assertThat(shortfall.reason()).contains("a water level of 2.7 for each unit of demandWeight");
    assertThat(shortfall.bottlenecks().get(0).summary()).startsWith("water level 2.7; full at 10");
    assertThat(sharing.reason()).contains("a water level of 2.5 for each unit of weight");
    assertThat(shortfall.toString() + sharing.reason()).doesNotContain("price");
  }

  @Test
  void underMaxMinEachRouteOfAShortSourceHasItsBottleneck() {
    List<Link> links = List.of(new Link("a", 6), new Link("b", 4), new Link("c", 50));
    Network network =
        new Network(MAX_MIN, links, List.of(over("s", 12, "a", "b c"), over("t", 1, "c")));
    Situation situation = Situation.of(network, LocalEngine.solve(network));

    assertThat(links)
        .filteredOn(link -> situation.crowd(link.id()).isBottleneckOfShortfall())
        .extracting(Link::id)
        .containsExactly("a", "b");
  }

  @Test
  void aWeightOfZeroStopsAtTheDemand() {
    Explanation why =
        explain(
            List.of(new Link("a", 10)),
            Source.of("s", "a").withDemand(2).withWeight(0),
            Source.of("t", "a"));

    assertThat(why.cause()).isEqualTo(Cause.NO_WEIGHT);
    assertThat(advice(why))
        .containsExactly(
            "A weight of 1 raises it from 2 to 5.", "Asking for 2.2 raises it from 2 to 2.2.");
  }
}
