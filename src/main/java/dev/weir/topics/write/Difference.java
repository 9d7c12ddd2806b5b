package dev.weir.topics.write;

import dev.weir.model.Link;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The updates that bring a network into the topology. */
final class Difference implements TopologyWriter.Plan {
  private final NetworkRecords wanted;
  private final @Nullable StoredTopology stored;
  private final boolean replaces;
  private final Set<Key> removed = new LinkedHashSet<>();
  private final Set<Key> standing = new HashSet<>();
  private PlannedUpdates updates;
  private int unchanged;

  /**
   * With no stored topology to compare with, it holds every record.
   *
   * @param replaces whether all that the network lacks is to go
   */
  Difference(NetworkRecords wanted, @Nullable StoredTopology stored, boolean replaces) {
    this.wanted = wanted;
    this.stored = stored;
    this.replaces = replaces;
    updates = plan();
  }

  /** Takes in what others have written since the topology was read. */
  @Override
  public List<Update> updates() throws IOException {
    if (stored != null && stored.catchUp()) {
      updates = plan();
    }
    return updates;
  }

  int size() {
    return updates.size();
  }

  Publisher.Outcome outcome() {
    List<String> states =
        wanted.network().links().stream()
            .map(Link::id)
            .filter(id -> standing.contains(new Key(EntryType.STATE, id)))
            .toList();
    return new Publisher.Outcome(wanted.network(), unchanged, List.copyOf(removed), states);
  }

  private PlannedUpdates plan() {
    PlannedUpdates plan = new PlannedUpdates(wanted);
    if (stored == null || stored.isEmpty()) {
      for (int record = 0; record < wanted.size(); record++) {
        plan.addRecord(record);
        if (stored == null && wanted.statesDemand(record)) {
          plan.add(Update.remove(demandKey(record)));
        }
      }
      return plan;
    }
    removed.clear();
    standing.clear();
    (replaces ? removed : standing).addAll(stored.others());
    // Without transactions the order counts: a link goes only after its sources have moved, and a
    // demand or a state only after the entry that takes over from it has come.
    removed.stream()
        .filter(key -> key.type() == EntryType.SOURCE)
        .forEach(key -> stored.remove(key, plan));
    addChanged(stored, plan);
    removed.stream()
        .filter(key -> key.type() != EntryType.SOURCE)
        .forEach(key -> stored.remove(key, plan));
    return plan;
  }

  private void addChanged(StoredTopology topology, PlannedUpdates plan) {
    unchanged = 0;
    for (int record = 0; record < wanted.size(); record++) {
      Key key = wanted.key(record);
      if (topology.holds(key) && !wanted.hasLease(record)) {
        unchanged += key.type() == EntryType.SETTINGS ? 0 : 1;
      } else {
        topology.removeStrays(key, plan);
        plan.addRecord(record);
      }
      if (!standing.isEmpty()
          && wanted.statesDemand(record)
          && standing.remove(demandKey(record))) {
        removed.add(demandKey(record));
      }
    }
  }

  private Key demandKey(int record) {
    return new Key(EntryType.DEMAND, wanted.key(record).id());
  }
}
