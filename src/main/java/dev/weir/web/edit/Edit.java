package dev.weir.web.edit;

import dev.weir.model.DemandOverride;
import dev.weir.model.StateOverride;
import dev.weir.topics.Batch;
import dev.weir.topics.Change;
import dev.weir.topics.Connection;
import dev.weir.topics.WeirClient;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records to write, each with the one that it replaces, so that it can be undone. Null stands for
 * no record.
 *
 * @param unit the network's unit, which their rates are in
 */
public record Edit(
    @Nullable String unit,
    List<Change<StateOverride>> states,
    List<Change<DemandOverride>> demands) {
  public Edit {
    states = List.copyOf(states);
    demands = List.copyOf(demands);
    // It may have come from a browser.
    Stream.concat(states.stream(), demands.stream())
        .forEach(one -> Objects.requireNonNull(one.id()));
  }

  /** Returns the edit that undoes this one. */
  public Edit reversed() {
    return new Edit(unit, reversed(states), reversed(demands));
  }

  private static <T> List<Change<T>> reversed(List<Change<T>> changes) {
    return changes.stream().map(one -> new Change<>(one.id(), one.after(), one.before())).toList();
  }

  /** Writes the records as one batch. */
  public void write(Connection connection) throws IOException {
    try (WeirClient client = new WeirClient(connection)) {
      Batch batch = client.batch();
      for (Change<StateOverride> change : states) {
        StateOverride state = change.after();
        batch = state == null ? batch.removeState(change.id()) : batch.put(state);
      }
      for (Change<DemandOverride> change : demands) {
        DemandOverride demand = change.after();
        batch = demand == null ? batch.removeDemand(change.id()) : batch.put(demand);
      }
      batch.commit();
    }
  }
}
