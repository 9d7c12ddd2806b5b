package dev.weir.limit.core;

import dev.weir.model.Source;
import dev.weir.topics.live.TopologyReplica;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The routes that the topology gives some sources, since allocations hold only found ones. */
final class GivenRoutes implements TopologyReplica.Sources {
  private final Predicate<String> isWanted;
  private final Map<String, Source> sources = new HashMap<>();

  GivenRoutes(Predicate<String> isWanted) {
    this.isWanted = isWanted;
  }

  @Override
  public @Nullable Source define(String id, @Nullable Source source) {
    if (isWanted.test(id)) {
      sources.compute(id, (same, old) -> source);
    }
    return source;
  }

  @Override
  public @Nullable Source find(String id) {
    return sources.get(id);
  }

  @Override
  public void undefineAll() {
    sources.clear();
  }

  List<List<String>> of(String id) {
    Source source = find(id);
    return source == null ? List.of() : source.givenRoutes();
  }
}
