package dev.weir.allocation;

import static dev.weir.allocation.Seeds.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where several splits are equally good, a run of solves keeps the one that it gave. */
class CalmSplitsTest {
  private static void assertSame(Result before, Result after) {
    for (int i = 0; i < before.sources().size(); i++) {
      Allocation old = before.sources().get(i);
      Allocation now = after.sources().get(i);
      assertThat(now.bottleneck()).as(old.id()).isEqualTo(old.bottleneck());
      assertThat(now.routes()).isEqualTo(old.routes());
      assertThat(now.rate()).as(old.id()).isCloseTo(old.rate(), within(1e-9 * old.rate()));
      for (int k = 0; old.routeRates() != null && k < old.routeRates().size(); k++) {
        double flow = old.routeRates().get(k);
        assertThat(now.routeRates().get(k)).as(old.id()).isCloseTo(flow, within(1e-9 * flow));
      }
    }
  }

  /**
   * Changing a link that has room to spare, before and after, changes no rate and frees no route.
   */
  @Test
  void anUpdateThatChangesNothingMovesNoTraffic() {
    forSeeds(
        300,
        seed -> {
          Network network =
              seed % 2 == 0 ? RandomNetworks.tiedRoutes(seed) : RandomNetworks.hardRoutes(seed, 3);
          Resolver resolver =
              new Resolver(
                  seed % 5 == 0 ? RandomNetworks.maxMin(network, seed) : network,
                  Exchanges::assertOptimal);
          Result before = resolver.solve();
          for (int link = 0; link < network.links().size(); link++) {
            LinkStatus use = before.links().get(link);
            if (use.load() < 0.9 * use.capacity()) {
              resolver.scaleLink(link, link % 2 == 0 ? 0.95 : 7);
            }
          }
          assertSame(before, resolver.solve());
        });
  }

  /** Any division of the 10 on a is as good as another, and the middle one moves with the rates. */
  @Test
  void oneSourcesChangeLeavesATieElsewhereAlone() {
    List<List<String>> routes = List.of(List.of("a"), List.of("b"));
    Network network =
        Examples.network(
            List.of(new Link("a", 10), new Link("b", 100)),
            Source.over("x", routes).withMaxRate(8),
            Source.over("y", routes).withMaxRate(12),
            Source.of("z", "b").withMaxRate(1));
    Resolver resolver = new Resolver(network, Exchanges::assertOptimal);
    Result before = resolver.solve();

    resolver.replace(2, Source.of("z", "b").withMaxRate(88));
    Result after = resolver.solve();

    assertThat(after.sources().get(2).rate()).isEqualTo(88);
    assertThat(after.sources().subList(0, 2)).isEqualTo(before.sources().subList(0, 2));
  }

  @Test
  void trafficReturnsToAnEarlierRouteThatIsFreed() {
    Source source = Source.over("s", List.of(List.of("a"), List.of("b"))).withMaxRate(4);
    Resolver resolver =
        new Resolver(
            Examples.network(List.of(new Link("a", 0), new Link("b", 9)), source),
            Exchanges::assertOptimal);
    assertThat(resolver.solve().sources().get(0).routeRates()).containsExactly(0.0, 4.0);

    resolver.set(0, new Link("a", 5));

    assertThat(resolver.solve().sources().get(0).routeRates()).containsExactly(4.0, 0.0);
  }
}
