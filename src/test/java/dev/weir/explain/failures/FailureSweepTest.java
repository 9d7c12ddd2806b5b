package dev.weir.explain.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.LocalEngine;
import dev.weir.allocation.RandomNetworks;
import dev.weir.format.Moment;
import dev.weir.model.Group;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FailureSweepTest {
  private static Failures sweep(Network network) {
    return FailureSweep.of(network, Failure.Kind.CABLES, progress -> {});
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

  /** A line from A to C with a detour round B. Its own sources and one through B have 10 in all. */
  private static Network detour() {
    return new Network(
        Settings.DEFAULT,
        List.of(
            link("AB", 20).withRiskGroups(List.of("bridge")),
            link("BC", 20),
            link("AC", 4).withCost(9).withRiskGroups(List.of("bridge", "tunnel"))),
        List.of(
            Source.between("small", "A", "C", 2).withDemand(2),
            Source.between("large", "A", "C", 2).withDemand(6),
            Source.of("own", "AB").withDemand(2)));
  }

  @Test
  void aNodeFailsWithItsOwnSources() {
    Failures failures = FailureSweep.of(detour(), Failure.Kind.NODES, progress -> {});
    Failures.Cut worst = failures.cuts().get(0);

    assertThat(failures.peak().value())
        .as("10 over the 24 that leave A")
        .isCloseTo(10 / 24.0, within(1e-7));
    assertThat(worst.name()).isEqualTo("B");
    assertThat(worst.service().served()).isEqualTo(0.5);
    assertThat(worst.service().starved()).isZero();
    assertThat(worst.peak().value()).isEqualTo(2);
    assertThat(worst.losers()).extracting(Failures.Loser::id).containsExactly("large", "small");
    assertThat(worst.losers().get(0).after()).isCloseTo(3, within(1e-6));
    assertThat(worst.loads().get(2)).isCloseTo(4, within(1e-6));
    assertThat(failures.hottest().get(0)).isEqualTo(new Failures.HotLink("AC", 0, 1, "B"));
  }

  @Test
  void aRiskGroupTakesAllItsLinksAndAnIdleOneStillRaisesThePeak() {
    Failures failures = FailureSweep.of(detour(), Failure.Kind.RISK_GROUPS, progress -> {});

    assertThat(failures.cuts())
        .extracting(
            cut ->
                "%s %s %s %s"
                    .formatted(cut.name(), cut.links(), cut.service().served(), cut.peak().value()))
        .containsExactly("bridge [AB, AC] 0.0 0.0", "tunnel [AC] 1.0 0.5");
  }

  @Test
  void eachFailureOfASeriesHasItsOwnWorstMatrix() {
    List<Link> links = List.of(link("AB", 10), link("BC", 10));
    FailureSweep sweep =
        new FailureSweep(Failure.Kind.CABLES, Failure.allOf(Failure.Kind.CABLES, links), links);
    for (int west : new int[] {1, 6, 3}) {
      List<Source> sources =
          List.of(Source.of("w", "AB").withDemand(west), Source.of("e", "BC").withDemand(4));
      sweep.add(
          new Traffic(new Network(Settings.DEFAULT, links, sources), new Moment("m" + west, null)),
          progress -> {});
    }

    assertThat(sweep.result().peak())
        .isEqualTo(new Peak(0.6, Status.OPTIMAL, new Moment("m6", null)));
    assertThat(sweep.result().cuts())
        .extracting(
            cut ->
                "%s %s %s %s"
                    .formatted(
                        cut.name(),
                        cut.service().served(),
                        cut.service().when().label(),
                        cut.peak().value()))
        .containsExactly("BC 0.2 m1 0.6", "AB 0.4 m6 0.4");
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
    Result cold = LocalEngine.solve(whole.with(whole.settings(), links, whole.sources()));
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

  @Test
  void groupsDivideAShortageAndAGuaranteeMayTakeMoreThanItsDemand() {
    for (long seed = 0; seed < 8; seed++) {
      Network plain = withEnds(seed);
      List<Source> sources = new ArrayList<>(plain.sources());
      sources.replaceAll(
          source ->
              source.id().startsWith("A")
                  ? source.withGroup("g").withDemand(0.1)
                  : source.id().endsWith("1") ? source.withGroup("h") : source);
      Network network =
          plain.withGroups(
              List.of(Group.of("g").withGuarantee(seed % 2 * 9), Group.of("h").withWeight(5)),
              sources);

      for (Failures.Cut cut : sweep(network).cuts()) {
        assertMatches(network, cut, seed);
      }
    }
  }
}
