package dev.weir.allocation.internal;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.incremental.IncrementalSources;
import dev.weir.allocation.internal.oneroute.KeptLevels;
import dev.weir.allocation.internal.oneroute.OneRouteSources;
import dev.weir.allocation.internal.round.Finish;
import dev.weir.allocation.internal.round.Projection;
import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.allocation.internal.round.SourceMethod;
import dev.weir.allocation.internal.round.SplitQuery;
import dev.weir.allocation.internal.round.Tasks;
import dev.weir.allocation.internal.split.SplitSources;
import dev.weir.allocation.internal.table.RouteTable;
import dev.weir.allocation.internal.table.SourceTable;
import dev.weir.allocation.internal.table.Split;
import dev.weir.model.Method;
import dev.weir.model.Network;
import dev.weir.model.Sharing;
import dev.weir.model.Source;
import dev.weir.model.internal.PackedSources;
import dev.weir.model.internal.RouteIndex;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The source side of a task's solves. */
public class SourceSide implements Tasks {
  final SourceTable table = new SourceTable();

  private final KeptLevels levels;
  private Query.@Nullable Begin begun;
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

  /** Brings the routes up to date for a solve. Returns false if that needs the present links. */
  boolean prepare(Query.Begin begin) {
    RouteTable old = table.routes;
    String[] linkIds = begin.linkIds();
    if (linkIds != null) {
      table.routes = new RouteTable(old.size(), old.starts(), old.links(), linkIds, old.absent());
    }
    return true;
  }

  boolean hasSeveralRoutes() {
    return false;
  }

  /** Runs the source-gradient stage of a query. */
  public final Projection gradient(Query<?> query) {
    if (query instanceof Query.Begin begin) {
      return () -> begin(begin);
    }
    if (query instanceof Query.Enlist) {
      solve = new IncrementalSources(table, requireNonNull(begun).settings());
    } else if (query instanceof SplitQuery.Start start) {
      levels.clear();
      solve = new SplitSources(table, requireNonNull(begun), start.groups());
    }
    return requireNonNull(solve).gradient(query);
  }

  private Reply.Ready begin(Query.Begin begin) {
    if (solve != null) {
      // The last solve was given up halfway.
      levels.clear();
    }
    begun = begin;
    solve = null;
    table.setSharing(begin.settings().sharing() != Sharing.NONE);
    boolean routed = prepare(begin);
    boolean grouped = table.numberGroups(begin.groupIds());
    if (!routed || grouped || hasSeveralRoutes() || begin.method() != Method.NEWTON) {
      return new Reply.Ready(!routed, grouped, null);
    }
    OneRouteSources sources = new OneRouteSources(table, begin, levels);
    solve = sources;
    return new Reply.Ready(false, false, sources.survey());
  }

  /** Answers as the only task, on the calling thread. */
  @Override
  public final <R extends Reply<R>> R ask(Query<R> query) {
    return Reply.<R>sum(List.of(gradient(query).project()));
  }

  /** Ends the solve. The rates hold until the sources change or the next solve begins. */
  public final Rates finish(Finish step) {
    if (!(solve instanceof SplitSources)) {
      table.splits = new Split[0];
    }
    double[] rates = requireNonNull(solve).finish(step);
    solve = null;
    last = new Rates(table, rates, step, last);
    return last;
  }
}
