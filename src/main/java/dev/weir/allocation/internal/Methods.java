package dev.weir.allocation.internal;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.incremental.IncrementalLinks;
import dev.weir.allocation.internal.levels.SplitLevels;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.LevelSolver;
import dev.weir.allocation.internal.round.OneRouteReply;
import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.model.GroupTree;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.rules.IncrementalLimits;
import java.util.stream.IntStream;

/** Chooses the method for a solve. A new method is entered here and in {@link SourceSide}. */
public final class Methods {
  private Methods() {}

  /** Runs the link side of a solve from the table's prices, and leaves its own prices there. */
  public static Outcome solve(
      Tasks tasks, LinkTable links, Settings settings, SolverOptions options, Progress progress) {
    Budget budget = new Budget(options, progress);
    Reply.Ready ready = begin(tasks, links, settings, options.method());
    if (options.method() == Method.INCREMENTAL) {
      return new IncrementalLinks(tasks, links, settings, options.steps()).run(budget);
    }
    OneRouteReply.Wants survey = ready.survey();
    GroupTree groups = ready.grouped() ? links.groups() : GroupTree.NONE;
    LevelSolver solver =
        survey == null
            ? new SplitLevels(tasks, links, groups, settings, options.tolerance(), budget)
            : new OneRouteLevels(tasks, links, settings, options.tolerance(), budget, survey);
    int depth = IntStream.range(0, groups.size()).map(groups::depth).max().orElse(0);
    return LevelDriver.run(solver, links, settings, depth, budget);
  }

  /** Opens a solve. Only the tasks know whether any source has ends, and so needs the graph. */
  static Reply.Ready begin(Tasks tasks, LinkTable links, Settings settings, Method method) {
    Query.Begin begin = links.begin(method, settings);
    Reply.Ready ready = tasks.ask(begin);
    return ready.needsGraph() ? tasks.ask(begin.withGraph(links.graph())) : ready;
  }

  /** Refuses a network that the method cannot solve. */
  public static void check(Network network, SolverOptions options) {
    if (options.method() == Method.NEWTON) {
      return;
    }
    IncrementalLimits.check(network.settings());
    Source first = null;
    for (Source source : network.sources()) {
      IncrementalLimits.check(source);
      if (source.demand() > 0 && first == null) {
        first = source;
      } else if (source.demand() > 0 && first != null && source.priority() != first.priority()) {
        throw new InvalidInputException(
            "the incremental method takes one priority, but sources %s and %s have %s and %s"
                .formatted(
                    Text.quote(first.id()),
                    Text.quote(source.id()),
                    first.priority(),
                    source.priority()));
      }
    }
  }
}
