package dev.weir.allocation.internal;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.incremental.IncrementalSources;
import dev.weir.allocation.internal.oneroute.KeptLevels;
import dev.weir.allocation.internal.round.SourceMethod;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.allocation.internal.round.Wishes;
import dev.weir.allocation.internal.split.SplitSources;
import dev.weir.allocation.internal.table.RouteTable;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.allocation.internal.table.Split;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.internal.PackedSources;
import dev.weir.model.internal.RouteIndex;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The source side of a task's solves. */
public class SourceSide {
  final SourceTable table = new SourceTable();

  private final KeptLevels levels;
  private @Nullable SourceMethod solve;
  private @Nullable Rates last;

  /** The numbers from one up to below another. */
  public record Range(int from, int to) {}

  SourceSide(boolean solvedAgain) {
    levels = new KeptLevels(table, solvedAgain);
  }

  /**
   * Takes some routes of a network, with their sources.
   *
   * @param places the place of each of the network's sources in their order by route
   */
  public static SourceSide of(Network network, Range routes, int[] places, Range own) {
    RouteIndex index = network.routeIndex();
    SourceSide side = new SourceSide(false);
    int[] starts = Arrays.copyOfRange(index.starts(), routes.from(), routes.to() + 1);
    side.table.routes =
        new RouteTable(starts.length - 1, starts, index.links(), new String[0], List.of());
    side.table.size = own.to() - own.from();
    side.table.resize(side.table.size);
    List<Source> sources = network.sources();
    int[] routeOf = index.routeOf();
    for (int i = 0; i < places.length; i++) {
      if (places[i] >= own.from() && places[i] < own.to()) {
        side.write(places[i] - own.from(), sources, i, routeOf[i] - routes.from());
      }
    }
    return side;
  }

  private void write(int slot, List<Source> sources, int source, int route) {
    if (sources instanceof PackedSources packed) {
      table.write(slot, packed, source, route);
    } else {
      table.write(slot, sources.get(source), route);
    }
  }

  /** Brings the routes up to date for a solve, or returns what that needs. */
  StepReply.@Nullable Needs prepare(Step.Begin begin) {
    RouteTable old = table.routes;
    String[] linkIds = begin.linkIds();
    if (linkIds != null) {
      table.routes = new RouteTable(old.size(), old.starts(), old.links(), linkIds, old.absent());
    }
    return null;
  }

  /** Runs the source-gradient stage of any step but the last. */
  public final Wishes gradient(Step step) {
    if (!(step instanceof Step.Begin begin)) {
      return requireNonNull(solve).gradient(step);
    }
    StepReply.Needs needs = prepare(begin);
    if (needs != null) {
      return () -> needs;
    }
    if (begin.splitting() == Step.Splitting.YES) {
      levels.clear();
      solve = new SplitSources(table, begin);
    } else if (begin.method() == Method.NEWTON) {
      solve = new OneRouteSources(table, begin, levels);
    } else {
      solve = new IncrementalSources(table, begin);
    }
    return solve::open;
  }

  /** Ends the solve. The rates hold until the sources change or the next solve begins. */
  public final Rates finish(Step.Finish step) {
    if (!(solve instanceof SplitSources)) {
      table.splits = new Split[0];
    }
    double[] rates = requireNonNull(solve).finish(step);
    solve = null;
    last = new Rates(table, rates, step, last);
    return last;
  }
}
