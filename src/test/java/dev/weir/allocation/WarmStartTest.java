package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** Solves again and again on one patched table, as the job does. */
class WarmStartTest {
  @Test
  void anyRunOfChangesEndsAtTheOptimum() {
    runChanges(200, seed -> RandomNetworks.hard(seed, 8), Optimality::assertOptimal);
  }

  @Test
  void soDoesALoadInTwoPartsThatAreEachSorted() {
    Network whole = Backbones.backbone(40, 3_000, 1);
    Network first = new Network(whole.settings(), whole.links(), whole.sources().subList(0, 1_200));
    Resolver job = new Resolver(first, Optimality::assertOptimal);
    job.sortFrom(0);
    job.solve();
    whole
        .sources()
        .subList(1_200, 3_000)
        .forEach(source -> job.bySlot.put(job.side.add(source), source));
    job.sortFrom(1_200);
    assertThat(job.solve().sources()).hasSize(3_000);
  }

  @Test
  void soDoesOneUnderMaxMin() {
    runChanges(
        30,
        seed -> RandomNetworks.maxMin(RandomNetworks.hard(seed, 8), seed),
        Exchanges::assertOptimal);
  }

  @Test
  void soDoesOneWithSeveralRoutes() {
    runChanges(60, seed -> RandomNetworks.hardRoutes(seed, 3), Exchanges::assertOptimal);
    runChanges(60, RandomNetworks::tiedRoutes, Exchanges::assertOptimal);
    runChanges(20, seed -> Backbones.tunnels(7, 25, seed), Exchanges::assertOptimal);
  }

  @Test
  void soDoesARunOfSmallOnesThatPatchTheKeptLevels() {
    runChanges(
        200, seed -> RandomNetworks.hard(seed, 4), Optimality::assertOptimal, Changes::small);
    runChanges(
        10, seed -> Backbones.backbone(40, 900, seed), Optimality::assertOptimal, Changes::small);
    runChanges(
        30,
        seed -> RandomNetworks.maxMin(RandomNetworks.hard(seed, 4), seed),
        Exchanges::assertOptimal,
        Changes::small);
  }

  @Test
  void aSolveThatWasCutShortLeavesNoWrongFloorsBehind() {
    Link link = new Link("l", 17);
    List<Source> sources =
        List.of(
            Source.of("a", "l").withDemand(10).withWeight(9), Source.of("b", "l").withDemand(10));
    Resolver resolver =
        new Resolver(
            new Network(Settings.DEFAULT, List.of(link), sources), Optimality::assertOptimal);
    resolver.solve();
    // The old price holds both sources at 8.5, although the link now has room.
    resolver.set(0, link.withCapacity(19));
    resolver.solve(SolverOptions.DEFAULT.withRounds(1), Optimality::assertSafe);

    resolver.set(0, link.withCapacity(21));

    assertThat(resolver.solve().sources().get(0).rate()).isCloseTo(11, within(1e-7));
  }

  @Test
  void aLevelWhosePricesWereAnchoredStartsAfresh() {
    // The rates are so far below the demands that a price alone has too few digits for them.
    List<Source> sources =
        List.of(Source.of("a", "l").withDemand(3e11), Source.of("b", "l").withDemand(1e11));
    Resolver resolver =
        new Resolver(
            new Network(Settings.DEFAULT, List.of(new Link("l", 4)), sources),
            Optimality::assertOptimal);
    resolver.solve();

    assertThat(resolver.solve().sources().get(0).rate()).isCloseTo(3, within(1e-4));
  }

  @Test
  void otherSettingsOutdateTheKeptLevels() {
    Resolver resolver = new Resolver(Backbones.backbone(20, 500, 1), Optimality::assertOptimal);
    Result before = resolver.solve();

    resolver.settings = new Settings(Shortfall.ABSOLUTE, 2);

    assertThat(resolver.solve().sources()).isNotEqualTo(before.sources());
  }

  private static void runChanges(
      int seeds, LongFunction<Network> networks, BiConsumer<Network, Result> check) {
    runChanges(seeds, networks, check, Changes::any);
  }

  private static void runChanges(
      int seeds,
      LongFunction<Network> networks,
      BiConsumer<Network, Result> check,
      Consumer<Changes> next) {
    for (long seed = 0; seed < seeds; seed++) {
      Network network = networks.apply(seed);
      Resolver resolver = new Resolver(network, check);
      Changes changes = new Changes(resolver, network, seed);
      for (int change = 0; change < 12; change++) {
        assertThatCode(resolver::solve)
            .as("seed %d, change %d", seed, change)
            .doesNotThrowAnyException();
        next.accept(changes);
      }
    }
  }

  @Test
  void waterLevelsCarryOverToo() {
    Resolver resolver =
        new Resolver(
            RandomNetworks.maxMin(Backbones.backbone(60, 10_000, 3), 2), Optimality::assertSafe);
    Result cold = resolver.solve();

    Result same = resolver.solve();

    assertThat(same.rounds()).isEqualTo(2);
    assertThat(same.sources()).isEqualTo(cold.sources());
  }

  @Test
  void aLinkThatIsOverAskedButNotFullKeepsItsLevelWarm() {
    // All links are over-asked, only the narrow one fills, and the others are priced for sharing.
    List<Link> links = List.of(new Link("a", 10), new Link("b", 11), new Link("narrow", 1));
    List<Source> sources =
        List.of(
            Source.of("far", "a", "b", "narrow").withDemand(20),
            Source.of("near a", "a"),
            Source.of("near b", "b"));
    Resolver resolver =
        new Resolver(new Network(Settings.DEFAULT, links, sources), Optimality::assertOptimal);
    resolver.solve();

    assertThat(resolver.solve().rounds()).isEqualTo(2);
  }

  @Test
  void noChangeTakesOneRoundALevelAndASmallOneAHandful() {
    Network network = Backbones.backbone(60, 10_000, 3);
    Resolver resolver = new Resolver(network, Optimality::assertOptimal);
    Result cold = resolver.solve();

    Result same = resolver.solve();
    resolver.replace(0, network.sources().get(0).withDemand(5));
    Result nudged = resolver.solve();

    assertThat(same.rounds()).isEqualTo(2);
    assertThat(same.sources()).isEqualTo(cold.sources());
    assertThat(nudged.rounds()).isLessThanOrEqualTo(8);
  }
}
