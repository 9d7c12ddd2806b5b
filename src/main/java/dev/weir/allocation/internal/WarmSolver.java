package dev.weir.allocation.internal;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.levels.Planning;
import dev.weir.allocation.internal.round.Budget;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.Outcome;
import dev.weir.allocation.internal.table.LinkPrices;
import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.allocation.internal.table.PastSearches;
import dev.weir.allocation.internal.table.Split;
import dev.weir.model.Group;
import dev.weir.model.GroupTree;
import dev.weir.model.Link;
import dev.weir.model.Method;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Status;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves one network again and again as its links change, on the calling thread. Packed sources,
 * found routes, prices and splits carry over from solve to solve.
 */
public final class WarmSolver {
  private final ChangingSources sources = new ChangingSources();
  private final LinkTable links;
  private final Settings settings;
  private final SolverOptions options;
  private LinkPrices keptPrices;
  private PastSearches keptSearches = new PastSearches();
  private @Nullable Split[] keptSplits = {};

  /**
   * The outcome of one solve.
   *
   * @param rates by slot, in the order of the sources; they hold until the next solve
   */
  public record Solved(Status status, long rounds, Rates rates) {}

  public WarmSolver(
      Settings settings, List<Link> links, Stream<Source> sources, SolverOptions options) {

    this.settings = settings;
    this.options = options;
    this.links = new LinkTable(links);

    keptPrices = this.links.prices;
    sources.forEachOrdered(this.sources::add);
  }

  public void setGroups(List<Group> groups) {
    links.setGroups(GroupTree.of(groups));
  }

  /** Replaces the link at this place. */
  public void setLink(int place, Link link) {
    links.set(place, link);
  }

  /** Makes every later solve start from the prices and splits of the last one. */
  public void keepPrices() {
    keptPrices = links.prices;
    keptSearches = links.searches;
    keptSplits = sources.table.splits;
  }

  private void rewind() {
    links.prices = keptPrices;
    links.searches = keptSearches.copy();
    sources.table.splits = keptSplits;
  }

  /** Solves from the prices that were kept, or cold if none were. */
  public Solved solve() {
    rewind();
    Outcome outcome = Methods.solve(sources, links, settings, options, Progress.NONE);
    return new Solved(outcome.status(), outcome.rounds(), sources.finish(outcome.finish()));
  }

  /** Runs one program of capacity planning, from what was kept. */
  public Planning.Answer plan(Function<Planning, Planning.Answer> program) {
    rewind();
    Methods.begin(sources, links, settings, Method.NEWTON);
    Budget budget = new Budget(options, Progress.NONE);
    Planning.Answer answer =
        program.apply(new Planning(sources, links, options.tolerance(), budget));
    sources.finish(
        new Finish(null, new double[0], new double[0][], links.levels, links.tightness()));
    return answer;
  }
}
