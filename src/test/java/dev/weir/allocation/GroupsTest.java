package dev.weir.allocation;

import static dev.weir.allocation.Seeds.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Trees of groups, against closed forms and a water-filling that shares no code with the solver.
 */
class GroupsTest {
  private static Network network(List<Link> links, List<Group> groups, List<Source> sources) {
    return new Network(Settings.DEFAULT, links, sources, List.of(), groups);
  }

  @Test
  void aShareThatOneSourceCannotUseGoesToItsSiblingFirst() {
    Result result =
        LocalEngine.solve(
            network(
                List.of(new Link("l", 12)),
                List.of(Group.of("B"), Group.of("A")),
                List.of(
                    Source.of("a1", "l").withGroup("A").withMaxRate(1),
                    Source.of("a2", "l").withGroup("A").withDemand(2),
                    Source.of("b", "l").withGroup("B"))));

    assertThat(Examples.rates(result)).containsExactly(new double[] {1, 5, 6}, within(1e-8));
    assertThat(result.groups())
        .extracting(GroupStatus::id, GroupStatus::demand)
        .containsExactly(tuple("B", 0.0), tuple("A", 2.0));
    assertThat(result.groups().get(1).rate()).isCloseTo(6, within(1e-8));
  }

  /** The guarantee passes the target, as a demand would, and is spread to keep the peak low. */
  @Test
  void aGuaranteeIsBalancedUnderATargetLoad() {
    Network network =
        network(
            List.of(new Link("a", 10), new Link("b", 10)),
            List.of(Group.of("G").withGuarantee(14)),
            List.of(
                Source.of("x", "a").withGroup("G"),
                Source.of("y", "b").withGroup("G").withWeight(9),
                Source.of("z", "a")));

    Result result =
        LocalEngine.solve(Examples.under(network, Settings.DEFAULT.withTargetLoad(0.5)));

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Examples.rates(result)).containsExactly(new double[] {7, 7, 0}, within(1e-7));
  }

  @Test
  void groupsThatNoSourceNamesChangeNothing() {
    Network plain = RandomNetworks.hard(5, 3);
    Result expected = LocalEngine.solve(plain);

    Result result =
        LocalEngine.solve(
            plain.withGroups(List.of(Group.of("unused").withGuarantee(1)), plain.sources()));

    assertThat(result.sources()).isEqualTo(expected.sources());
    assertThat(result.rounds()).isEqualTo(expected.rounds());
  }

  @Test
  void onOneLinkEachTreeIsWaterFilled() {
    forSeeds(
        300,
        seed -> {
          Network network = tree(seed, List.of(new Link("l0", 100)));
          Result result = LocalEngine.solve(network);
          assertThat(result.status()).isEqualTo(Status.OPTIMAL);
          assertThat(Examples.rates(result))
              .containsExactly(WaterFilling.rates(network), within(1e-6));
        });
  }

  @Test
  void aRunOfWarmSolvesGivesWhatColdOnesGive() {
    List<Link> links = IntStream.range(0, 5).mapToObj(i -> new Link("l" + i, 20 + 10 * i)).toList();
    forSeeds(
        60,
        seed -> {
          Network network = tree(seed, links);
          Resolver resolver =
              new Resolver(
                  network,
                  (now, warm) -> {
                    assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
                    assertThat(Examples.rates(warm))
                        .containsExactly(Examples.rates(LocalEngine.solve(now)), within(1e-6));
                  });
          Changes changes = new Changes(resolver, network, seed);
          for (int step = 0; step < 4; step++) {
            resolver.solve();
            changes.small();
          }
        });
  }

  @Test
  void aSolveThatStopsEarlyKeepsEveryCeiling() {
    List<Link> links = IntStream.range(0, 5).mapToObj(i -> new Link("l" + i, 20 + 10 * i)).toList();
    forSeeds(
        100,
        seed -> {
          Network network = tree(seed, links);
          Result result =
              LocalEngine.solve(network, SolverOptions.DEFAULT.withRounds(1 + seed % 40));
          Exchanges.assertSafe(network, result);
          for (int at = 0; at < network.groups().size(); at++) {
            assertThat(result.groups().get(at).rate())
                .isLessThanOrEqualTo(network.groups().get(at).maxRate() * (1 + 1e-9));
          }
        });
  }

  /** Returns a random tree. With several links, a source has two routes. */
  private static Network tree(long seed, List<Link> links) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Group> groups = new ArrayList<>();
    for (int i = random.nextInt(1, 8); i > 0; i--) {
      groups.add(
          new Group(
              "g" + i,
              groups.isEmpty() || random.nextBoolean()
                  ? null
                  : groups.get(random.nextInt(groups.size())).id(),
              random.nextDouble(0.2, 5),
              random.nextInt(3) == 0 ? random.nextDouble(60) : 0,
              random.nextInt(3) == 0 ? random.nextDouble(5, 70) : Source.NO_CEILING));
    }
    List<Source> sources = new ArrayList<>();
    for (int i = random.nextInt(1, 20); i > 0; i--) {
      List<List<String>> routes =
          random
              .ints(Math.min(2, links.size()), 0, links.size())
              .mapToObj(link -> List.of("l" + link))
              .toList();
      sources.add(
          Source.over("s" + i, routes)
              .withGroup(
                  i > 1 && random.nextInt(6) == 0
                      ? null
                      : groups.get(random.nextInt(groups.size())).id())
              .withDemand(random.nextBoolean() ? random.nextDouble(25) : 0)
              .withDemandWeight(random.nextDouble(0.5, 2))
              .withWeight(random.nextDouble(0.5, 2))
              .withMaxRate(random.nextInt(3) == 0 ? random.nextDouble(20) : Source.NO_CEILING)
              .withPriority(random.nextInt(2)));
    }
    Network network = network(links, groups, sources);
    return seed % 3 == 0 ? RandomNetworks.maxMin(network, seed / 3) : network;
  }
}
