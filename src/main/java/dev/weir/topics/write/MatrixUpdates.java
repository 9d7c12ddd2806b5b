package dev.weir.topics.write;

import dev.weir.model.DemandOverride;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Turns each traffic matrix of a series into the demands that differ from the last one's. So the
 * sources keep whatever else has been given to them meanwhile.
 */
public final class MatrixUpdates {
  private final Predicate<String> exists;

  /** Each source as the series last described it, but for its demand. */
  private final Map<String, Source> described = new HashMap<>();

  private final Map<String, Double> demands = new HashMap<>();

  /**
   * Starts after a matrix that was published whole.
   *
   * @param exists tells whether the topology has a source that the series has not had so far
   */
  public MatrixUpdates(Network first, Predicate<String> exists) {
    this.exists = exists;
    for (Source source : first.sources()) {
      described.put(source.id(), source.withDemand(0));
      demands.put(source.id(), source.demand());
    }
  }

  /** Returns the updates for the next matrix. A source that it leaves out has no demand. */
  public List<Update> next(Network matrix) {
    List<Update> updates = new ArrayList<>();
    Set<String> absent = new TreeSet<>(demands.keySet());
    for (Source source : matrix.sources()) {
      absent.remove(source.id());
      if (needsRecord(source)) {
        updates.add(Update.put(EntryType.SOURCE, source.id(), source));
        updates.add(Update.remove(new Key(EntryType.DEMAND, source.id())));
        demands.put(source.id(), source.demand());
      } else {
        setDemand(source.id(), source.demand(), updates);
      }
    }
    absent.forEach(id -> setDemand(id, 0, updates));
    return updates;
  }

  /** A demand cannot make a source, renew its lease, or bring the other columns of a table. */
  private boolean needsRecord(Source source) {
    Source bare = source.withDemand(0);
    Source last = described.put(source.id(), bare);
    return source.ttl() != Source.NO_LEASE
        || (last == null ? !exists.test(source.id()) : !last.equals(bare));
  }

  private void setDemand(String id, double demand, List<Update> updates) {
    Double last = demands.put(id, demand);
    if (last == null || last != demand) {
      updates.add(Update.put(EntryType.DEMAND, id, new DemandOverride(id, demand)));
    }
  }
}
