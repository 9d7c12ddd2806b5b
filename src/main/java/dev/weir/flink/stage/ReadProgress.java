package dev.weir.flink.stage;

import dev.weir.flink.cut.Offsets;
import dev.weir.flink.message.TopologyInput;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;

/** What the decode tasks keep in a checkpoint: how far they have read which topic, and when. */
final class ReadProgress {
  /** Older state may have missed tombstones that Kafka has since dropped. */
  private static final Duration STATE_IS_STALE = Duration.ofHours(1);

  /** The offsets after the last records that were passed on. */
  final Offsets passed = new Offsets();

  /** How far the source has read, which also counts the markers of transactions. */
  final Offsets read = new Offsets();

  private final ListState<long[]> savedPassed;
  private final ListState<long[]> savedRead;
  private final ListState<Long> savedTime;
  private final ListState<String> savedTopic;
  private final long[] restored;
  private boolean sweep;
  private String topicId = "";

  ReadProgress(OperatorStateStore store) throws Exception {
    savedPassed = union(store, "offsets", LongPrimitiveArraySerializer.INSTANCE);
    savedRead = union(store, "positions", LongPrimitiveArraySerializer.INSTANCE);
    savedTime = union(store, "time", LongSerializer.INSTANCE);
    savedTopic = union(store, "topic", StringSerializer.INSTANCE);
    savedPassed.get().forEach(passed::raise);
    savedRead.get().forEach(read::raise);
    read.raise(passed.toArray());
    restored = read.toArray();
    savedTopic.get().forEach(id -> topicId = id);
    sweep = !savedTime.get().iterator().hasNext();
    for (long time : savedTime.get()) {
      sweep |= System.currentTimeMillis() - time > STATE_IS_STALE.toMillis();
    }
  }

  private static <T> ListState<T> union(
      OperatorStateStore store, String name, TypeSerializer<T> serializer) throws Exception {
    return store.getUnionListState(new ListStateDescriptor<>(name, serializer));
  }

  TopologyInput.Restored restored(int attempt) {
    return new TopologyInput.Restored(sweep, restored, topicId, attempt);
  }

  /** Says that the input is open, and that any sweep is done. */
  void opened(TopologyInput.Session session) {
    sweep = false;
    topicId = session.topicId();
  }

  void save() throws Exception {
    savedPassed.update(List.of(passed.toArray()));
    savedRead.update(List.of(read.toArray()));
    savedTime.update(List.of(sweep ? 0 : System.currentTimeMillis()));
    savedTopic.update(topicId.isEmpty() ? List.of() : List.of(topicId));
  }
}
