package dev.weir.explain.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.RandomNetworks;
import dev.weir.allocation.SolverOptions;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FailureSweepTest {
  private static Failures sweep(Network network) {
    return new FailureSweep(network, SolverOptions.DEFAULT).run((done, cables) -> {});
  }

  private static Link link(String id, double capacity) {
    return new Link(id, capacity, id.substring(0, 1), id.substring(1, 2));
  }

  @Test
  void parallelLinksPairOffByCapacity() {
    List<Link> links =
        List.of(
            link("AB1", 1),
            link("AB2", 2),
            link("BA2", 2),
            link("BA3", 3),
            link("BC", 1),
            link("CC", 1),
            new Link("bare", 1));

    assertThat(Cable.allOf(links))
        .extracting(Cable::places)
        .containsExactly(List.of(0, 3), List.of(1, 2), List.of(4), List.of(5), List.of(6));
  }

  @Test
  void aCutOfAnIdleRouteMayFindABetterOne() {
    // The second path shares the narrow link AB, so it is idle. Without it, the third is found.
    List<Link> links =
        List.of(
            link("AB", 2),
            link("BZ", 9),
            link("BC", 9),
            link("CZ", 9),
            link("AZ", 3).withCost(5),
            link("YZ", 1));
    Failures failures =
        sweep(
            new Network(
                Settings.DEFAULT, links, List.of(Source.between("s", "A", "Z", 2).withDemand(10))));

    assertThat(failures.intact().served()).isEqualTo(0.2);
    assertThat(failures.cuts())
        .extracting(cut -> cut.links().get(0) + " " + cut.service().served())
        .containsExactly("AZ 0.2", "YZ 0.2", "AB 0.3", "BZ 0.5", "BC 0.5", "CZ 0.5");
    assertThat(failures.solves()).isEqualTo(4);
  }

  @Test
  void eachCutMatchesAColdSolveOfTheWholeModel() {
    for (long seed = 0; seed < 60; seed++) {
      Network network =
          seed % 3 == 0
              ? RandomNetworks.hard(seed, 3)
              : seed % 3 == 1 ? RandomNetworks.hardRoutes(seed, 3) : withEnds(seed);
      network = seed % 4 == 0 ? RandomNetworks.maxMin(network, seed / 4) : network;
      Failures failures = sweep(network);

      assertThat(failures.cuts())
          .flatExtracting(Failures.Cut::links)
          .containsExactlyInAnyOrderElementsOf(network.links().stream().map(Link::id).toList());
      assertThat(failures.cuts()).extracting(cut -> cut.service().served()).isSorted();
      for (Failures.Cut cut : failures.cuts()) {
        assertMatches(network, cut, seed);
      }
    }
  }

  private static void assertMatches(Network whole, Failures.Cut cut, long seed) {
    List<Link> links =
        whole.links().stream()
            .map(link -> cut.links().contains(link.id()) ? link.withCapacity(0) : link)
            .toList();
    Result cold = LocalEngine.solve(new Network(whole.settings(), links, whole.sources()));
    double served = 0;
    double demand = 0;
    int starved = 0;
    for (int i = 0; i < whole.sources().size(); i++) {
      double asked = whole.sources().get(i).demand();
      double rate = cold.sources().get(i).rate();
      served += Math.min(rate, asked);
      demand += asked;
      starved += asked > 0 && rate == 0 ? 1 : 0;
    }
    assertThat(cut.service().served())
        .as("seed %d, %s", seed, cut)
        .isCloseTo(demand > 0 ? served / demand : 1, within(1e-6));
    assertThat(cut.service().starved()).as("seed %d, %s", seed, cut).isEqualTo(starved);
  }

  /** A ring with a spur and some chords, whose sources have ends. */
  private static Network withEnds(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Link> links = new ArrayList<>();
    List<Source> sources = new ArrayList<>();
    for (String cable : List.of("AB", "BC", "CD", "DE", "EA", "AC", "BE", "EF")) {
      double capacity = random.nextInt(1, 10);
      links.add(link(cable, capacity).withCost(random.nextInt(1, 4)));
      links.add(link(new StringBuilder(cable).reverse().toString(), capacity));
      for (int step : new int[] {1, 2}) {
        String to = String.valueOf((char) ('A' + (cable.charAt(1) - 'A' + step) % 6));
        sources.add(
            Source.between(cable + step, cable.substring(1), to, random.nextInt(1, 4))
                .withDemand(random.nextDouble(5))
                .withPriority(random.nextInt(2)));
      }
    }
    return new Network(Settings.DEFAULT, links, sources);
  }
}
