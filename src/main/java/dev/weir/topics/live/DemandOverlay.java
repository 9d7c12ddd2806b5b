package dev.weir.topics.live;

import static java.util.Objects.requireNonNull;

import dev.weir.model.DemandOverride;
import dev.weir.model.Source;
import dev.weir.topics.codec.Leases;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives a replica's sources the demands that stand in for their own, which may come in any order.
 */
final class DemandOverlay {
  private final TopologyReplica.Sources sources;
  private final Map<String, Leased> standing = new HashMap<>();
  private final Map<String, Double> own = new HashMap<>();

  /** No lease runs out before this. */
  private long earliest = Leases.NEVER;

  /** A demand, and when its lease runs out. */
  record Leased(DemandOverride demand, long expiry) {}

  DemandOverlay(TopologyReplica.Sources sources) {
    this.sources = sources;
  }

  /**
   * Sets a source or with null removes it. Returns an equal one that shares its parts with the kept
   * one.
   */
  @Nullable Source setSource(String id, @Nullable Source source) {
    Leased leased = standing.get(id);
    if (source == null || leased == null) {
      own.remove(id);
      return sources.define(id, source);
    }
    own.put(id, source.demand());
    return requireNonNull(sources.define(id, leased.demand().applyTo(source)))
        .withDemand(source.demand());
  }

  /** Sets a demand, or with null removes it. */
  void setDemand(String id, @Nullable Leased leased) {
    standing.compute(id, (same, old) -> leased);
    earliest = leased == null ? earliest : Math.min(earliest, leased.expiry());
    Source source = sources.find(id);
    if (source != null) {
      setSource(id, source.withDemand(own.getOrDefault(id, source.demand())));
    }
  }

  /** Removes the demands whose leases have run out at a time. */
  void endLeases(long time) {
    if (!Leases.hasRunOut(earliest, time)) {
      return;
    }
    List.copyOf(standing.values()).stream()
        .filter(leased -> Leases.hasRunOut(leased.expiry(), time))
        .forEach(leased -> setDemand(leased.demand().id(), null));
    earliest = standing.values().stream().mapToLong(Leased::expiry).min().orElse(Leases.NEVER);
  }

  EntryUpdate.Values values(String id) {
    Source source = sources.find(id);
    Leased leased = standing.get(id);
    return new EntryUpdate.Values(
        null,
        null,
        source == null ? null : source.demand(),
        leased == null ? null : leased.demand());
  }

  /** Returns a copy of the demands, by source. */
  Map<String, DemandOverride> demands() {
    return standing.values().stream()
        .map(Leased::demand)
        .collect(Collectors.toMap(DemandOverride::id, demand -> demand));
  }

  /** Returns a copy of the own demands of the sources that have another. */
  Map<String, Double> ownDemands() {
    return new HashMap<>(own);
  }

  void clear() {
    sources.undefineAll();
    standing.clear();
    own.clear();
    earliest = Leases.NEVER;
  }
}
