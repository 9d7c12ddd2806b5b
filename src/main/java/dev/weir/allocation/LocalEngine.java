package dev.weir.allocation;

import dev.weir.allocation.internal.Methods;
import dev.weir.allocation.internal.Shards;
import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
import dev.weir.model.GroupTree;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Source;
import java.util.List;

/** Solves a network in this process, by passing the job's messages in memory. */
public final class LocalEngine {
  /** Below this many sources and hops of distinct routes, a thread costs more than it saves. */
  private static final int WORK_PER_THREAD = 200_000;

  /** A source with several routes or a group costs far more. */
  private static final int SPLIT_SOURCES_PER_THREAD = 1_000;

  private LocalEngine() {}

  /** Solves with the default options. */
  public static Result solve(Network network) {
    return solve(network, SolverOptions.DEFAULT);
  }

  /** Solves from a cold start. The result lists sources and links in the network's order. */
  public static Result solve(Network network, SolverOptions options) {
    return solve(network, options, Progress.NONE);
  }

  /** Solves, and tells of each round. */
  public static Result solve(Network network, SolverOptions options, Progress progress) {
    long began = System.nanoTime();
    Methods.check(network, options);
    int count = network.sources().size();
    // Each thread returns several sums for every link.
    int work = count + network.routeIndex().links().length - 2 * network.links().size();
    boolean plain = network.routeIndex().plain() && network.groups().isEmpty();
    int wanted = plain ? work / WORK_PER_THREAD : count / SPLIT_SOURCES_PER_THREAD;
    int threads = Math.max(1, Math.min(wanted, Runtime.getRuntime().availableProcessors()));
    Shards shards = new Shards(network, threads);
    LinkTable links = new LinkTable(network.links());
    links.setGroups(GroupTree.of(network.groups()));
    Outcome outcome = Methods.solve(shards, links, network.settings(), options, progress);
    List<Allocation> sources = shards.finish(outcome.finish());
    List<LinkStatus> statuses = links.statuses(shards.loads());
    double millis = (System.nanoTime() - began) / 1e6;
    return new Result(
        outcome.status(),
        options.method(),
        outcome.rounds(),
        outcome.residual(),
        millis,
        sources,
        statuses,
        totals(network, links.groups(), sources));
  }

  private static List<GroupStatus> totals(Network network, GroupTree tree, List<Allocation> given) {
    double[] rates = new double[tree.size()];
    double[] demands = new double[tree.size()];
    for (int i = 0; tree.size() > 0 && i < given.size(); i++) {
      Source source = network.sources().get(i);
      int group = tree.index(source.group());
      if (group != GroupTree.TOP) {
        rates[group] += given.get(i).rate();
        demands[group] += source.demand();
      }
    }
    List<GroupStatus> totals = tree.totals(rates, demands);
    return network.groups().stream().map(group -> totals.get(tree.index(group.id()))).toList();
  }
}
