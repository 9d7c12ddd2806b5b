package dev.weir.topics.write;

import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The updates that bring a network into the topology. */
final class Difference implements TopologyWriter.Plan {
  private final NetworkRecords wanted;
  private final @Nullable StoredTopology stored;
  private PlannedUpdates updates;
  private int unchanged;
  private int removed;

  /** With no stored topology to compare with, it holds every record. */
  Difference(NetworkRecords wanted, @Nullable StoredTopology stored) {
    this.wanted = wanted;
    this.stored = stored;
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
    return new Publisher.Outcome(wanted.network(), unchanged, removed);
  }

  private PlannedUpdates plan() {
    PlannedUpdates plan = new PlannedUpdates(wanted);
    if (stored == null || stored.isEmpty()) {
      IntStream.range(0, wanted.size()).forEach(plan::addRecord);
      return plan;
    }
    List<Key> others = stored.others();
    removed = others.size();
    unchanged = 0;
    // Without transactions the order counts: a link goes only after its sources have moved.
    others.stream()
        .filter(key -> key.type() != EntryType.LINK)
        .forEach(key -> stored.remove(key, plan));
    for (int record = 0; record < wanted.size(); record++) {
      Key key = wanted.key(record);
      if (stored.holds(key) && !wanted.hasLease(record)) {
        unchanged += key.type() == EntryType.SETTINGS ? 0 : 1;
      } else {
        stored.removeStrays(key, plan);
        plan.addRecord(record);
      }
    }
    others.stream()
        .filter(key -> key.type() == EntryType.LINK)
        .forEach(key -> stored.remove(key, plan));
    return plan;
  }
}
