package dev.weir.flink.stage;

import dev.weir.flink.message.Message;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;

/**
 * A task's share of the topology. Keyed state takes each update at once, so that it matches the
 * offsets in a checkpoint. The solver gets it when its cut ends. Only the last update of a key
 * waits, which bounds memory in a flood.
 */
final class KeyedTopology {
  /** The state of a key whose tombstone is still to be written. */
  private static final byte[] REMOVED = {};

  private final AbstractStreamOperator<?> operator;
  private final ValueStateDescriptor<byte[]> descriptor =
      new ValueStateDescriptor<>("entries", BytePrimitiveArraySerializer.INSTANCE);
  private final ValueState<byte[]> state;
  private final Set<String> removed = new LinkedHashSet<>();
  private Map<String, byte[]> due = new LinkedHashMap<>();
  private Map<String, byte[]> later = new LinkedHashMap<>();
  private long cut = 1;

  /** Everything that was restored goes into the first cut. */
  KeyedTopology(AbstractStreamOperator<?> operator) throws Exception {
    this.operator = operator;
    operator
        .<String>getKeyedStateBackend()
        .applyToAllKeys(
            VoidNamespace.INSTANCE,
            VoidNamespaceSerializer.INSTANCE,
            descriptor,
            (key, restored) -> due.put(key, restored.value()));
    state = operator.getRuntimeContext().getState(descriptor);
  }

  /** Takes an update, while its key is the current one. */
  void accept(Message.Update update) throws IOException {
    if (!update.leftover() || state.value() == null) {
      byte[] value = Objects.requireNonNullElse(update.value(), REMOVED);
      state.update(value);
      // A cut begins only after the last one has ended everywhere, so there are two at most.
      (update.cut() > cut ? later : due).put(update.key(), value);
    }
  }

  /** Ends a cut, and gives each of its keys to one of the two consumers. */
  void endCut(BiConsumer<String, byte[]> put, Consumer<String> remove) {
    due.forEach(
        (key, value) -> {
          if (value.length == 0) {
            removed.add(key);
            remove.accept(key);
          } else {
            removed.remove(key);
            put.accept(key, value);
          }
        });
    due = later;
    later = new LinkedHashMap<>();
    cut++;
  }

  /** Returns the keys that need a tombstone. */
  List<String> removed() {
    return List.copyOf(removed);
  }

  /** Forgets removed keys, once their tombstones are ahead of the next checkpoint's barrier. */
  void forgetRemoved() throws IOException {
    for (String key : removed) {
      operator.setCurrentKey(key);
      byte[] value = state.value();
      if (value != null && value.length == 0) {
        state.clear();
      }
    }
    removed.clear();
  }
}
