package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.allocation.internal.ChangingSources;
import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.Rates;
import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Allocation;
import dev.weir.model.Group;
import dev.weir.model.GroupTree;
import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Solves again and again on one patched table, as the job does, and checks each answer. */
public final class Resolver {
  final ChangingSources side = new ChangingSources();
  final List<Link> links;
  final Map<Integer, Source> bySlot = new TreeMap<>();
  Settings settings;
  private final List<Group> groups;
  private final LinkTable table;
  private final BiConsumer<Network, Result> check;
  private Rates rates;

  public Resolver(Network network, BiConsumer<Network, Result> check) {
    this.check = check;
    settings = network.settings();
    links = new ArrayList<>(network.links());
    table = new LinkTable(links);
    groups = network.groups();
    table.setGroups(GroupTree.of(groups));
    network.sources().forEach(source -> bySlot.put(side.add(source), source));
  }

  /** Sorts the slots from the first on, as the job does after a load. */
  void sortFrom(int first) {
    Map<Integer, Source> before = Map.copyOf(bySlot);
    int[] from = side.sortFrom(first);
    assertThat(from).isNotEmpty();
    for (int i = 0; i < from.length; i++) {
      bySlot.put(first + i, before.get(from[i]));
    }
  }

  void scaleLink(int link, double factor) {
    set(link, links.get(link).withCapacity(links.get(link).capacity() * factor));
  }

  public void set(int link, Link value) {
    links.set(link, value);
    table.set(link, value);
  }

  void replace(int slot, Source source) {
    side.replace(slot, source);
    bySlot.put(slot, source);
  }

  /** Returns the outcome of the last solve. */
  public Rates rates() {
    return rates;
  }

  /** Returns the id in each slot, or null. */
  public String[] ids() {
    String[] ids = new String[rates.slots()];
    bySlot.forEach((slot, source) -> ids[slot] = source.id());
    return ids;
  }

  public Result solve() {
    return solve(SolverOptions.DEFAULT, check);
  }

  Result solve(SolverOptions options, BiConsumer<Network, Result> test) {
    Outcome outcome = Methods.solve(side, table, settings, options, Progress.NONE);
    rates = side.finish(outcome.finish());
    List<Allocation> given = new ArrayList<>();
    bySlot.forEach(
        (slot, source) -> given.add(rates.allocation(source.id(), slot, rates.rate(slot))));
    Result result =
        new Result(
            outcome.status(),
            Method.NEWTON,
            outcome.rounds(),
            outcome.residual(),
            0,
            given,
            table.statuses(rates.loads()));
    test.accept(
        new Network(settings, links, List.copyOf(bySlot.values()), List.of(), groups), result);
    return result;
  }
}
