package dev.weir.web.live;

import dev.weir.explain.Flow;
import dev.weir.model.Allocation;
import dev.weir.model.Route;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.topics.live.OutputTable;
import dev.weir.topics.live.TopologyReplica;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sources and their allocations, joined by id. It keeps one copy of each id, route and link
 * name, since it may share its heap with the job.
 */
final class FlowTable extends OutputTable<Allocation, FlowTable.FlowRow>
    implements TopologyReplica.Sources {
  private final ObjectOpenHashSet<List<String>> routes = new ObjectOpenHashSet<>();
  private final ObjectOpenHashSet<String> linkNames = new ObjectOpenHashSet<>();

  /** Either half may come first, or be removed first. */
  static final class FlowRow extends OutputTable.Row {
    private @Nullable Source source;
    private @Nullable SourceState state;
    private @Nullable String bottleneck;
    private @Nullable List<Double> routeRates;
    private @Nullable List<List<String>> found;
    private double rate;

    FlowRow(String id) {
      super(id);
    }
  }

  FlowTable() {
    super(new Object2ObjectOpenHashMap<>());
  }

  @Override
  public @Nullable Source define(String id, @Nullable Source source) {
    FlowRow row = row(id);
    row.source = source == null ? null : withSharedRoutes(source.withId(row.id()));
    dropIfEmpty(row);
    return row.source;
  }

  @Override
  public @Nullable Source find(String id) {
    FlowRow row = rows().get(id);
    return row == null ? null : row.source;
  }

  private Source withSharedRoutes(Source source) {
    if (source.ends() != null) {
      return source;
    }
    return source.routes().isEmpty()
        ? source.withRoute(shared(source.route()))
        : source.withRoutes(sharedAll(source.routes()));
  }

  @Override
  public void undefineAll() {
    List.copyOf(rows().keySet()).forEach(id -> define(id, null));
  }

  @Override
  protected FlowRow newRow(String id) {
    return new FlowRow(id);
  }

  @Override
  protected void set(FlowRow row, @Nullable Allocation allocation) {
    row.state = allocation == null ? null : allocation.state();
    if (allocation != null) {
      String bottleneck = allocation.bottleneck();
      List<List<String>> found = allocation.routes();
      row.rate = allocation.rate();
      row.bottleneck = bottleneck == null ? null : linkNames.addOrGet(bottleneck);
      row.routeRates = allocation.routeRates();
      row.found = found == null ? null : sharedAll(found);
    }
  }

  @Override
  protected boolean isNeeded(FlowRow row) {
    return row.source != null;
  }

  private List<List<String>> sharedAll(List<List<String>> several) {
    return List.copyOf(several.stream().map(this::shared).toList());
  }

  private List<String> shared(List<String> route) {
    List<String> known = routes.get(route);
    if (known != null) {
      return known;
    }
    // Rows keep their routes. Only the sharing with later ones is lost, and that seldom.
    if (routes.size() > 2L * Source.MAX_ROUTES + 4L * rows().size()) {
      routes.clear();
      linkNames.clear();
    }
    return routes.addOrGet(Route.of(route.stream().map(linkNames::addOrGet).toList()));
  }

  /** Returns a lasting copy of the rows that have both halves. */
  List<Flow> flows() {
    List<Flow> flows = new ArrayList<>(rows().size());
    for (FlowRow row : rows().values()) {
      if (row.source != null && row.state != null) {
        flows.add(
            new Flow(row.source, row.rate, row.state, row.bottleneck, row.routeRates, row.found));
      }
    }
    return flows;
  }
}
