package dev.weir.web.live;

import dev.weir.explain.Flow;
import dev.weir.model.Allocation;
import dev.weir.model.Route;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The sources and their allocations, joined by id. It keeps one copy of each id, route and link
 * name, since it may share its heap with the job.
 */
final class FlowTable {
  private final Map<String, Row> rows = new Object2ObjectOpenHashMap<>();
  private final ObjectOpenHashSet<List<String>> routes = new ObjectOpenHashSet<>();
  private final ObjectOpenHashSet<String> linkNames = new ObjectOpenHashSet<>();
  private long checksum;

  /** Either half may come first, or be removed first. */
  private static final class Row {
    private final String id;
    private @Nullable Source source;
    private @Nullable SourceState state;
    private @Nullable String bottleneck;
    private double rate;
    private long term;

    Row(String id) {
      this.id = id;
    }
  }

  /** Sets a source, or removes it. */
  void define(String id, @Nullable Source source) {
    Row row = rows.computeIfAbsent(id, Row::new);
    boolean plain = source != null && source.routes().isEmpty() && source.ends() == null;
    row.source =
        source != null && plain ? source.withId(row.id).withRoute(shared(source.route())) : source;
    dropIfEmpty(row);
  }

  /** Sets an allocation, with its term of the epoch's checksum, or removes it. */
  void allocate(String id, @Nullable Allocation allocation, long term) {
    Row row = rows.computeIfAbsent(id, Row::new);
    checksum += term - row.term;
    row.term = term;
    row.state = allocation == null ? null : allocation.state();
    row.rate = allocation == null ? 0 : allocation.rate();
    String bottleneck = allocation == null ? null : allocation.bottleneck();
    row.bottleneck = bottleneck == null ? null : linkNames.addOrGet(bottleneck);
    dropIfEmpty(row);
  }

  private void dropIfEmpty(Row row) {
    if (row.source == null && row.state == null) {
      rows.remove(row.id);
    }
  }

  private List<String> shared(List<String> route) {
    List<String> known = routes.get(route);
    if (known != null) {
      return known;
    }
    if (routes.size() > 2 * rows.size()) {
      forgetUnusedRoutes();
    }
    return routes.addOrGet(Route.of(route.stream().map(linkNames::addOrGet).toList()));
  }

  private void forgetUnusedRoutes() {
    routes.clear();
    linkNames.clear();
    for (Row row : rows.values()) {
      if (row.source != null && routes.add(row.source.route())) {
        linkNames.addAll(row.source.route());
      }
    }
  }

  long checksum() {
    return checksum;
  }

  /** Returns a lasting copy of the rows that have both halves. */
  List<Flow> flows() {
    List<Flow> flows = new ArrayList<>(rows.size());
    for (Row row : rows.values()) {
      if (row.source != null && row.state != null) {
        flows.add(new Flow(row.source, row.rate, row.state, row.bottleneck));
      }
    }
    return flows;
  }
}
