package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Ends;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import dev.weir.routing.RouteFinder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * States that change between solves, against the network with the closed routes taken out by hand.
 */
class LinkStatesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void routesFollowTheStates(int seed) {
    Random random = new Random(seed);
    Resolver resolver =
        new Resolver(Backbones.tunnels(8, 30, seed), LinkStatesTest::assertAsByHand);
    for (int step = 0; step < 12; step++) {
      int link = random.nextInt(6);
      resolver.set(link, resolver.links.get(link).withState(LinkState.values()[random.nextInt(3)]));
      resolver.solve();
    }
  }

  private static void assertAsByHand(Network network, Result result) {
    List<Link> up = network.links().stream().filter(link -> link.state() == LinkState.UP).toList();
    List<Link> plain =
        network.links().stream()
            .map(link -> link.withCapacity(link.usableCapacity()).withState(LinkState.UP))
            .toList();
    List<Source> sources =
        network.sources().stream()
            .map(source -> source.withRoutes(open(source, up, plain)))
            .toList();
    double[] expected =
        Examples.rates(LocalEngine.solve(network.with(network.settings(), plain, sources)));
    double scale = Arrays.stream(expected).max().orElseThrow();
    assertThat(Examples.rates(result)).containsExactly(expected, within(1e-5 * scale));
  }

  private static List<List<String>> open(Source source, List<Link> up, List<Link> all) {
    Ends ends = source.ends();
    List<String> ids = up.stream().map(Link::id).toList();
    List<List<String>> clear =
        ends == null
            ? source.givenRoutes().stream().filter(ids::containsAll).toList()
            : found(ends, up);
    if (!clear.isEmpty()) {
      return clear;
    }
    List<List<String>> any = ends == null ? source.givenRoutes() : found(ends, all);
    return any.isEmpty()
        ? List.of(List.of(all.stream().filter(Link::isDown).findFirst().orElseThrow().id()))
        : any;
  }

  private static List<List<String>> found(Ends ends, List<Link> links) {
    RouteFinder finder = new RouteFinder();
    finder.setLinks(links);
    return finder.acquire(ends);
  }

  @Test
  void aPairLeavesADrainingLinkOnceItHasAnotherWay() {
    Link old = new Link("old", 1, "A", "B").withState(LinkState.DRAINING);
    Link spare = new Link("spare", 1, "A", "B", 9);
    Ends ends = new Ends("A", "B", 2);
    RouteFinder finder = new RouteFinder();
    finder.setLinks(List.of(old));
    assertThat(finder.acquire(ends)).containsExactly(List.of("old"));

    assertThat(finder.setLinks(List.of(old, spare))).containsExactly(ends);
    assertThat(finder.routes(ends)).containsExactly(List.of("spare"));

    finder.setLinks(List.of(old, spare.withState(LinkState.DOWN)));
    assertThat(finder.routes(ends)).containsExactly(List.of("old"));

    finder.setLinks(List.of(old.withState(LinkState.DOWN), spare.withState(LinkState.DOWN)));
    assertThat(finder.routes(ends)).isEmpty();
  }
}
