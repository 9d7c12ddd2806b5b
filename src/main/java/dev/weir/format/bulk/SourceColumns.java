package dev.weir.format.bulk;

import dev.weir.model.Source;
import dev.weir.model.internal.PackedSources;
import dev.weir.model.internal.RouteIndex;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Sources in a fifth of the memory that objects take, and with nothing for a collector to trace.
 */
final class SourceColumns extends AbstractList<Source> implements PackedSources, RandomAccess {
  private final SourceRows rows;
  private final PackedRoutes routes;

  /** Takes rows whose routes are numbers. */
  SourceColumns(SourceRows rows, PackedRoutes routes) {
    this.rows = rows;
    this.routes = routes;
  }

  @Override
  public int size() {
    return rows.size;
  }

  @Override
  public Source get(int source) {
    Objects.checkIndex(source, rows.size);
    int first = rows.routeStarts[source];
    List<List<String>> several = List.of();
    if (rows.listsRoutes[source]) {
      several = new ArrayList<>();
      for (int place = first; place < rows.routeStarts[source + 1]; place++) {
        several.add(routes.route(rows.routes[place]));
      }
    }
    return new Source(
        id(source),
        routes.route(rows.routes[first]),
        demand(source),
        demandWeight(source),
        weight(source),
        offset(source),
        maxRate(source),
        priority(source),
        several,
        null,
        Source.NO_LEASE);
  }

  @Override
  public String id(int source) {
    int start = rows.idStarts[source];
    return new String(
        rows.ids, start, rows.idStarts[source + 1] - start, StandardCharsets.ISO_8859_1);
  }

  @Override
  public int idHash(int source) {
    return SourceScanner.hash(rows.ids, rows.idStarts[source], rows.idStarts[source + 1]);
  }

  @Override
  public double demand(int source) {
    return statesDemand(source) ? rows.number(SourceRows.DEMAND, source) : 0;
  }

  boolean statesDemand(int source) {
    return !Double.isNaN(rows.number(SourceRows.DEMAND, source));
  }

  @Override
  public double demandWeight(int source) {
    return rows.number(SourceRows.DEMAND_WEIGHT, source);
  }

  @Override
  public double weight(int source) {
    return rows.number(SourceRows.WEIGHT, source);
  }

  @Override
  public double offset(int source) {
    return rows.number(SourceRows.OFFSET, source);
  }

  @Override
  public double maxRate(int source) {
    return rows.number(SourceRows.MAX_RATE, source);
  }

  @Override
  public int priority(int source) {
    return (int) rows.number(SourceRows.PRIORITY, source);
  }

  @Override
  public @Nullable RouteIndex index(Map<String, Integer> linkNumbers) {
    int[] routeOf = Arrays.copyOf(rows.routes, rows.size);
    for (int source = 0; rows.anyListsRoutes && source < routeOf.length; source++) {
      routeOf[source] = rows.routes[rows.routeStarts[source]];
    }
    return routes.index(linkNumbers, routeOf, !rows.anyListsRoutes);
  }
}
