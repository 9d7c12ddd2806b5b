package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.weir.allocation.internal.ChangingSources;
import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.Rates;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Solves again and again on one patched table, as the job does. */
class WarmStartTest {
  private static final class Resolver {
    private final ChangingSources side = new ChangingSources();
    private final List<Link> links;
    private final Map<Integer, Source> bySlot = new TreeMap<>();
    private final Settings settings;
    private final LinkTable table;

    Resolver(Network network) {
      settings = network.settings();
      links = new ArrayList<>(network.links());
      table = new LinkTable(links);
      network.sources().forEach(source -> bySlot.put(side.add(source), source));
    }

    void scaleLink(int link, double factor) {
      links.set(link, links.get(link).withCapacity(links.get(link).capacity() * factor));
      table.set(link, links.get(link));
    }

    void replace(int slot, Source source) {
      side.replace(slot, source);
      bySlot.put(slot, source);
    }

    Result solve() {
      LinkSide leader = Methods.linkSide(table, settings, SolverOptions.DEFAULT);
      Step step = leader.begin();
      while (!(step instanceof Step.Finish finish)) {
        step = leader.next(List.of(side.gradient(step).project()));
      }
      Rates rates = side.finish(finish);
      List<Allocation> given = new ArrayList<>();
      bySlot.forEach(
          (slot, source) -> given.add(rates.allocation(source.id(), slot, rates.rate(slot))));
      Result result =
          new Result(
              leader.status(),
              Method.NEWTON,
              leader.rounds(),
              leader.residual(),
              0,
              given,
              table.statuses(rates.loads()));
      Optimality.assertOptimal(new Network(settings, links, List.copyOf(bySlot.values())), result);
      return result;
    }
  }

  @Test
  void anyRunOfChangesEndsAtTheOptimum() {
    for (long seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = RandomNetworks.hard(seed, 8);
      Resolver resolver = new Resolver(network);
      for (int change = 0; change < 12; change++) {
        assertThatCode(resolver::solve)
            .as("seed %d, change %d", seed, change)
            .doesNotThrowAnyException();
        change(resolver, network, random, "new" + change);
      }
    }
  }

  private static void change(
      Resolver resolver, Network network, SplittableRandom random, String id) {
    Source other = network.sources().get(random.nextInt(network.sources().size()));
    List<Integer> slots = List.copyOf(resolver.bySlot.keySet());
    int slot = slots.isEmpty() ? -1 : slots.get(random.nextInt(slots.size()));
    switch (slot < 0 ? 0 : random.nextInt(5)) {
      case 0 -> {
        Source added = Source.of(id, other.route()).withDemand(other.demand());
        resolver.bySlot.put(resolver.side.add(added), added);
      }
      case 1 -> resolver.replace(slot, resolver.bySlot.get(slot).withRoute(other.route()));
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
  void noChangeTakesOneRoundALevelAndASmallOneAHandful() {
    Network network = Backbones.backbone(60, 10_000, 3);
    Resolver resolver = new Resolver(network);
    Result cold = resolver.solve();

    Result same = resolver.solve();
    resolver.replace(0, network.sources().get(0).withDemand(5));
    Result nudged = resolver.solve();

    assertThat(same.rounds()).isEqualTo(2);
    assertThat(same.sources()).isEqualTo(cold.sources());
    assertThat(nudged.rounds()).isLessThanOrEqualTo(8);
  }
}
