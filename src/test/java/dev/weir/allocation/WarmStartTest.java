package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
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

  private static void runChanges(
      int seeds, LongFunction<Network> networks, BiConsumer<Network, Result> check) {
    for (long seed = 0; seed < seeds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = networks.apply(seed);
      Resolver resolver = new Resolver(network, check);
      for (int change = 0; change < 12; change++) {
        assertThatCode(resolver::solve)
            .as("seed %d, change %d", seed, change)
            .doesNotThrowAnyException();
        change(resolver, network, random, "new" + change);
      }
    }
  }

  private static Source routedLike(Source other, Source source) {
    if (other.ends() != null) {
      return source.withEnds(other.ends());
    }
    return other.routes().isEmpty()
        ? source.withRoute(other.route())
        : source.withRoutes(other.routes());
  }

  private static void change(
      Resolver resolver, Network network, SplittableRandom random, String id) {
    Source other = network.sources().get(random.nextInt(network.sources().size()));
    List<Integer> slots = List.copyOf(resolver.bySlot.keySet());
    int slot = slots.isEmpty() ? -1 : slots.get(random.nextInt(slots.size()));
    switch (slot < 0 ? 0 : random.nextInt(5)) {
      case 0 -> {
        Source added = routedLike(other, Source.of(id, "none")).withDemand(other.demand());
        resolver.bySlot.put(resolver.side.add(added), added);
      }
      case 1 -> resolver.replace(slot, routedLike(other, resolver.bySlot.get(slot)));
      case 2 -> resolver.replace(slot, resolver.bySlot.get(slot).withDemand(other.demand()));
      case 3 -> {
        // Enough removals that unused routes are dropped and the rest renumbered.
        for (int gone : slots.subList(0, random.nextInt(slots.size() + 1))) {
          resolver.side.remove(gone);
          resolver.bySlot.remove(gone);
        }
      }
      default ->
          resolver.scaleLink(
              random.nextInt(network.links().size()), Math.pow(10, random.nextDouble(-2, 2)));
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
