package dev.weir.flink.stage;

import dev.weir.flink.message.Message;
import dev.weir.topics.codec.Leases;
import dev.weir.topics.codec.Version;
import dev.weir.topics.kafka.KeptValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.jspecify.annotations.Nullable;

/**
 * A task's share of the topology. Keyed state takes each update at once, so that it matches the
 * offsets in a checkpoint. The solver gets it when its cut ends. Only the last update of a key
 * waits, which bounds memory in a flood.
 */
final class KeyedTopology {
  /**
   * How long a removal is remembered, in case another partition has an earlier value of its key.
   * That partition may be held up by a transaction, which brokers end after 15 minutes by default.
   */
  private static final long REMEMBER_MILLIS = Duration.ofMinutes(20).toMillis();

  /** The state of a key that has a tombstone to write and no record. */
  private static final byte[] LEFTOVER = {};

  private final AbstractStreamOperator<?> operator;
  private final ValueState<byte[]> state;
  private final LeaseTable leases = new LeaseTable();
  private final Set<String> removed = new LinkedHashSet<>();
  private final Map<String, Long> forgetAt = new LinkedHashMap<>();

  /** The states as of the open cut, of the keys that it changes. */
  private Map<String, byte[]> due = new LinkedHashMap<>();

  /**
   * The first states of the keys that are new in the open cut. A load is nearly all such keys, and
   * a list takes them at a fraction of a map's cost. What is due overrides them.
   */
  private List<Map.Entry<String, byte[]>> added = new ArrayList<>();

  /** A cut begins only after the last one has ended everywhere, so there are two at most. */
  private Map<String, Ahead> later = new LinkedHashMap<>();

  private long cut = 1;
  private long overwrittenIn;
  private boolean overwritten;

  /** A key's state without the updates of the next cut, and with them. */
  private record Ahead(byte @Nullable [] before, byte[] after) {}

  /** Holds the operator's links or sources. */
  KeyedTopology(AbstractStreamOperator<?> operator) throws Exception {
    this(operator, "entries");
  }

  /** Holds the keyed state of this name. Everything that was restored goes into the first cut. */
  KeyedTopology(AbstractStreamOperator<?> operator, String name) throws Exception {
    this.operator = operator;
    ValueStateDescriptor<byte[]> descriptor =
        new ValueStateDescriptor<>(name, BytePrimitiveArraySerializer.INSTANCE);
    operator
        .<String>getKeyedStateBackend()
        .applyToAllKeys(
            VoidNamespace.INSTANCE,
            VoidNamespaceSerializer.INSTANCE,
            descriptor,
            (key, restored) -> added.add(Map.entry(key, restored.value())));
    state = operator.getRuntimeContext().getState(descriptor);
  }

  /** Takes an update, while its key is the current one. */
  void accept(Message.Update update) throws IOException {
    byte[] avro = update.value();
    Version<StoredEntry> version =
        new Version<>(
            update.partition(),
            update.timestamp(),
            avro == null ? null : new StoredEntry(avro, update.expiry()));
    change(update.key(), update.cut(), old -> with(version, old));
  }

  /** Takes a key that has an output record, while it is the current one. */
  void accept(Message.Leftover leftover) throws IOException {
    change(leftover.key(), leftover.cut(), old -> Objects.requireNonNullElse(old, LEFTOVER));
    if (leftover.late()) {
      overwritten |= leftover.cut() == cut;
      overwrittenIn = Math.max(overwrittenIn, leftover.cut());
    }
  }

  /** Returns what the current key keeps in the partition of a rejected record, if anything. */
  Optional<KeptValue> kept(KeptValue.Place rejected) throws IOException {
    for (Version<StoredEntry> version : StoredEntry.read(state.value())) {
      StoredEntry entry = version.value();
      if (entry != null
          && (version.partition() == rejected.partition()
              || version.partition() == StoredEntry.NO_PARTITION)) {
        return Optional.of(new KeptValue(rejected, entry.avro(), version.timestamp()));
      }
    }
    return Optional.empty();
  }

  private static byte[] with(Version<StoredEntry> version, byte @Nullable [] state) {
    List<Version<StoredEntry>> old = StoredEntry.read(state);
    boolean known = !old.isEmpty() && old.get(0).partition() != StoredEntry.NO_PARTITION;
    return StoredEntry.write(version.after(known ? old : List.of()));
  }

  private void change(String key, long inCut, Function<byte @Nullable [], byte[]> change)
      throws IOException {
    byte[] before = state.value();
    byte[] after = change.apply(before);
    state.update(after);
    forgetAt.remove(key);
    Ahead ahead = later.get(key);
    if (inCut > cut) {
      later.put(key, new Ahead(ahead == null ? before : ahead.before(), after));
    } else if (before == null) {
      added.add(Map.entry(key, after));
    } else if (ahead == null) {
      if (!holdsTheSame(before, after)) {
        due.put(key, after);
      }
    } else {
      // The key is in two partitions, and the other one's task has ended the cut already.
      byte[] inTime = change.apply(ahead.before());
      due.put(key, inTime);
      later.put(key, new Ahead(inTime, after));
    }
  }

  /** A record that says again what is in force needs no solve. */
  private static boolean holdsTheSame(byte[] before, byte[] after) {
    StoredEntry old = Version.inForce(StoredEntry.read(before)).value();
    StoredEntry now = Version.inForce(StoredEntry.read(after)).value();
    return old != null
        && now != null
        && old.expiry() == now.expiry()
        && Arrays.equals(old.avro(), now.avro());
  }

  /** Ends a cut, and gives each key that it changes to one of the two consumers. */
  Message.CutApplied endCut(
      Watermark end, BiConsumer<String, byte[]> put, Consumer<String> remove) {
    long time = end.getTimestamp() / 1_000_000;
    Consumer<String> removal = remove.andThen(removed::add);
    boolean changed = false;
    for (Map.Entry<String, byte[]> one : added) {
      changed |= !due.containsKey(one.getKey()) && apply(one, time, put, removal);
    }
    for (Map.Entry<String, byte[]> one : due.entrySet()) {
      changed |= apply(one, time, put, removal);
    }
    List<String> expired = leases.expire(time);
    expired.forEach(removal);
    overwritten |= overwrittenIn == cut;
    added = new ArrayList<>();
    due = new LinkedHashMap<>();
    later.forEach((key, ahead) -> due.put(key, ahead.after()));
    later = new LinkedHashMap<>();
    cut++;
    return new Message.CutApplied(changed || !expired.isEmpty(), leases.nextExpiry());
  }

  /** Tells whether a key's state changes the topology, as the renewal of a lease does not. */
  private boolean apply(
      Map.Entry<String, byte[]> one,
      long time,
      BiConsumer<String, byte[]> put,
      Consumer<String> remove) {
    String key = one.getKey();
    StoredEntry entry = Version.inForce(StoredEntry.read(one.getValue())).value();
    if (entry == null || Leases.hasRunOut(entry.expiry(), time)) {
      leases.remove(key);
      remove.accept(key);
    } else if (leases.put(key, entry)) {
      return false;
    } else {
      removed.remove(key);
      put.accept(key, entry.avro());
    }
    return true;
  }

  /** Returns the value that a key has in the open cut, and makes that key the current one. */
  byte @Nullable [] valueOf(String key) {
    Ahead ahead = later.get(key);
    operator.setCurrentKey(key);
    try {
      List<Version<StoredEntry>> versions =
          StoredEntry.read(ahead == null ? state.value() : ahead.before());
      StoredEntry entry = versions.isEmpty() ? null : Version.inForce(versions).value();
      return entry == null ? null : entry.avro();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns how many new keys the open cut has. */
  int added() {
    return added.size();
  }

  /** Tells whether the cuts since the last call said that an output was overwritten. */
  boolean takeOverwritten() {
    boolean was = overwritten;
    overwritten = false;
    return was;
  }

  /** Returns the keys that need a tombstone. */
  List<String> removed() {
    return List.copyOf(removed);
  }

  /** Starts to forget removed keys, once their tombstones are ahead of the next barrier. */
  void forgetRemoved() throws IOException {
    long now = System.currentTimeMillis();
    for (String key : removed) {
      if (!due.containsKey(key) && !later.containsKey(key)) {
        forgetAt.put(key, now + REMEMBER_MILLIS);
      }
    }
    removed.clear();
    for (var keys = forgetAt.entrySet().iterator(); keys.hasNext(); keys.remove()) {
      Map.Entry<String, Long> next = keys.next();
      if (next.getValue() > now) {
        break;
      }
      operator.setCurrentKey(next.getKey());
      if (StoredEntry.read(state.value()).stream().allMatch(version -> isGone(version, now))) {
        state.clear();
      }
    }
  }

  private static boolean isGone(Version<StoredEntry> version, long now) {
    StoredEntry entry = version.value();
    return entry == null || Leases.hasRunOut(entry.expiry(), now);
  }
}
