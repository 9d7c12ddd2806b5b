package dev.weir.flink.epoch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.Rates;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.ProjectionInput;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
import dev.weir.model.SourceState;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.kafka.Topic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a task has published for each of its sources, by slot. It is not state: after a restore
 * nobody knows what was published last, so every source is published again.
 */
public final class PublishedRates {
  /** A rate that is kept may exceed the optimum by no more than this, whatever the tolerance. */
  private static final double MOST_ABOVE = 1e-9;

  /**
   * Comparing goes by runs of slots, so that its loop is small and free of the code that writes.
   */
  private static final int RUN = 1024;

  private final int task;
  private final StageOptions tuning;
  private final Consumer<OutputRecord> out;
  private final double below;
  private final double above;
  private final int[] doubtful = new int[RUN];
  private final long[] byState = new long[SourceState.values().length];
  private long checksum;
  private @Nullable String[] ids = {};
  private @Nullable String[] bottlenecks = {};
  private boolean[] inUse = {};
  private byte[] states = {};
  private double[] rates = {};
  private double[] shortfalls = {};
  private long[] terms = {};

  /** While the optimum lies from a slot's published rate up to below this, all of it holds. */
  private double[] holdsBelow = {};

  /** For the sources that have routes or ends, what was published. Empty until there is one. */
  private @Nullable Allocation[] splits = {};

  public PublishedRates(int task, StageOptions tuning, Consumer<OutputRecord> out) {
    this.task = task;
    this.tuning = tuning;
    this.out = out;
    below = 1 - Math.max(tuning.solver().tolerance(), tuning.deadband());
    above = 1 + Math.min(tuning.solver().tolerance(), MOST_ABOVE);
  }

  public Message.Tally publish(ProjectionInput.Publish work) {
    for (String id : work.removed()) {
      out.accept(OutputRecord.tombstone(Topic.ALLOCATIONS, id, work.epoch(), work.startedAt()));
    }
    Rates solved = work.rates();
    makeRoom(solved.slots());
    solved.touched().forEach(slot -> holdsBelow[slot] = 0);
    long written = work.removed().size();
    for (int from = 0; from < solved.slots(); from += RUN) {
      int count = findDoubtful(from, Math.min(from + RUN, solved.slots()), solved);
      for (int i = 0; i < count; i++) {
        written += review(doubtful[i], work) ? 1 : 0;
      }
    }
    return tally(solved, written, groupSums(work));
  }

  /** Lists the slots in a range that may not be as they were published, and returns how many. */
  private int findDoubtful(int from, int to, Rates solved) {
    int count = 0;
    for (int slot = from; slot < to; slot++) {
      double best = solved.rate(slot);
      if (!(best >= rates[slot] && best < holdsBelow[slot])) {
        doubtful[count++] = slot;
      }
    }
    return count;
  }

  /** Publishes a slot's source unless it still holds, and tells whether it did. */
  private boolean review(int slot, ProjectionInput.Publish work) {
    String id = work.ids()[slot];
    if (id == null) {
      forget(slot);
      return false;
    }
    Rates solved = work.rates();
    boolean changed = !id.equals(ids[slot]) || !stillHolds(slot, solved);
    if (changed) {
      forget(slot);
      write(slot, id, work);
    }
    double best = solved.rate(slot);
    double top = Math.max(rates[slot] / below, best);
    holdsBelow[slot] =
        solved.isSteady(slot, Math.min(rates[slot], best), top) ? Math.nextUp(top) : 0;
    return changed;
  }

  private Message.Tally tally(Rates solved, long written, GroupStatus[] groups) {
    double demand = 0;
    double rate = 0;
    double shortfall = 0;
    for (int slot = 0; slot < solved.slots(); slot++) {
      if (inUse[slot]) {
        demand += solved.demand(slot);
        rate += rates[slot];
        shortfall += shortfalls[slot];
      }
    }
    double[] loads = solved.loads(rates, this::routeRates);
    return new Message.Tally(
        task, loads, demand, rate, shortfall, byState.clone(), written, checksum, groups);
  }

  private GroupStatus[] groupSums(ProjectionInput.Publish work) {
    Map<String, GroupStatus> sums = new HashMap<>();
    for (int slot = 0; !work.groups().isEmpty() && slot < work.rates().slots(); slot++) {
      String group = work.groups().get(ids[slot]);
      if (group != null) {
        sums.merge(
            group,
            new GroupStatus(group, rates[slot], work.rates().demand(slot)),
            (sum, one) ->
                new GroupStatus(group, sum.rate() + one.rate(), sum.demand() + one.demand()));
      }
    }
    return sums.values().toArray(GroupStatus[]::new);
  }

  private void forget(int slot) {
    if (inUse[slot]) {
      checksum -= terms[slot];
      byState[states[slot]]--;
      ids[slot] = null;
      inUse[slot] = false;
    }
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this run of the job.
  private boolean stillHolds(int slot, Rates solved) {
    double best = solved.rate(slot);
    double old = rates[slot];
    return old >= best * below
        && old <= best * above
        && shortfalls[slot] == solved.shortfall(slot, old)
        && states[slot] == solved.state(slot, best).ordinal()
        && Objects.equals(bottlenecks[slot], solved.bottleneck(slot))
        && splitHolds(slot, solved);
  }

  /** No route may stay above its optimum, since that could overload a link. */
  private boolean splitHolds(int slot, Rates solved) {
    double[] best = solved.split(slot);
    double[] old = routeRates(slot);
    if (best == null || old == null || best.length != old.length) {
      return best == null && old == null;
    }
    for (int route = 0; route < best.length; route++) {
      if (old[route] < best[route] * below || old[route] > best[route] * above) {
        return false;
      }
    }
    return Objects.equals(requireNonNull(splits[slot]).routes(), solved.foundRoutes(slot));
  }

  private double @Nullable [] routeRates(int slot) {
    Allocation given = slot < splits.length ? splits[slot] : null;
    return given == null
        ? null
        : requireNonNull(given.routeRates()).stream().mapToDouble(Double::doubleValue).toArray();
  }

  @SuppressWarnings("EnumOrdinal")
  private void write(int slot, String id, ProjectionInput.Publish work) {
    Allocation given = work.rates().allocation(id, slot, toPublish(slot, work.rates()));
    byte[] key = id.getBytes(UTF_8);
    byte[] value = tuning.encoding().write(work.epoch(), given);
    out.accept(OutputRecord.of(Topic.ALLOCATIONS, key, value, work.startedAt()));
    ids[slot] = id;
    inUse[slot] = true;
    bottlenecks[slot] = given.bottleneck();
    states[slot] = (byte) given.state().ordinal();
    rates[slot] = given.rate();
    shortfalls[slot] = given.shortfall();
    terms[slot] = Checksum.term(key, work.epoch());
    checksum += terms[slot];
    byState[states[slot]]++;
    if (given.routeRates() != null && slot >= splits.length) {
      splits = Arrays.copyOf(splits, ids.length);
    }
    if (slot < splits.length) {
      splits[slot] = given.routeRates() == null ? null : given;
    }
  }

  /** In the middle of the deadband, a rate holds while the optimum moves a little either way. */
  private double toPublish(int slot, Rates solved) {
    double best = solved.rate(slot);
    if (solved.bottleneck(slot) == null) {
      return best;
    }
    double least = solved.shortfall(slot, best) == 0 ? Math.min(solved.demand(slot), best) : 0;
    return Math.max(best * (1 - tuning.deadband() / 2), least);
  }

  private void makeRoom(int slots) {
    if (slots > ids.length) {
      int size = slots + slots / 8;
      ids = Arrays.copyOf(ids, size);
      bottlenecks = Arrays.copyOf(bottlenecks, size);
      inUse = Arrays.copyOf(inUse, size);
      states = Arrays.copyOf(states, size);
      rates = Arrays.copyOf(rates, size);
      shortfalls = Arrays.copyOf(shortfalls, size);
      terms = Arrays.copyOf(terms, size);
      holdsBelow = Arrays.copyOf(holdsBelow, size);
    }
  }
}
