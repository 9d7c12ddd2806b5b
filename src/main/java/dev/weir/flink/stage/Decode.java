package dev.weir.flink.stage;

import dev.weir.flink.epoch.EpochMetrics;
import dev.weir.flink.epoch.Offsets;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.feedback.HeadOperator;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.RawRecord;
import dev.weir.flink.message.TopologyInput;
import dev.weir.flink.wire.RecordType;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Method;
import dev.weir.topics.codec.Admission;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Checks each topology record, and sends it to the stage that owns its key or to the rejected
 * topic. It also ends cuts. The end of cut n is watermark n, which follows the cut's updates to
 * every task, so a task that has the watermark has all of them.
 */
final class Decode extends HeadOperator<Message>
    implements OneInputStreamOperator<RawRecord, Message>, TopologyInput.Intake {
  /** The output to capacity-projection. The main output holds the updates of sources. */
  static final OutputTag<Message> TO_LINKS =
      new OutputTag<>("to-links", new RecordType<>(Message.class));

  /** Older state may have missed tombstones that Kafka has since dropped. */
  private static final Duration STATE_IS_STALE = Duration.ofHours(1);

  private static final long serialVersionUID = 1L;

  private final TopologyInput input;
  private final Method method;

  private transient ListState<long[]> savedOffsets;
  private transient ListState<Long> savedTime;
  private transient Offsets offsets;
  private transient Counter rejected;
  private transient boolean sweep;
  private transient boolean waiting;
  private transient long cut;
  private transient long oldest;

  Decode(TopologyInput input, Method method) {
    this.input = input;
    this.method = method;
  }

  @Initializer
  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    OperatorStateStore store = context.getOperatorStateStore();
    savedOffsets =
        store.getUnionListState(
            new ListStateDescriptor<>("offsets", LongPrimitiveArraySerializer.INSTANCE));
    savedTime = store.getUnionListState(new ListStateDescriptor<>("time", LongSerializer.INSTANCE));
    offsets = new Offsets();
    savedOffsets.get().forEach(offsets::raise);
    sweep = !savedTime.get().iterator().hasNext();
    for (long time : savedTime.get()) {
      sweep |= System.currentTimeMillis() - time > STATE_IS_STALE.toMillis();
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    savedOffsets.update(List.of(offsets.toArray()));
    savedTime.update(List.of(sweep ? 0 : System.currentTimeMillis()));
  }

  @Initializer
  @Override
  public void open() {
    cut = 1;
    oldest = Long.MAX_VALUE;
    rejected = getMetricGroup().addGroup(EpochMetrics.GROUP).counter("rejectedRecords");
    listen(FeedbackMessage.Cut.class, this::start, this::endCut);
  }

  private void start(Address address) {
    TopologyInput.Backlog backlog = input.open(address, sweep, this);
    sweep = false;
    toLinks(new Message.DecoderReady(address, backlog));
  }

  @Override
  public void processElement(StreamRecord<RawRecord> element) {
    RawRecord record = element.getValue();
    Key key = null;
    byte[] avro = null;
    try {
      Key parsed = Key.parse(record.key());
      byte[] value = record.value();
      avro = value == null ? null : check(parsed.type(), parsed.id(), value);
      key = parsed;
    } catch (InvalidInputException e) {
      rejected.inc();
      OutputRecord refusal = OutputRecord.rejected(record, String.valueOf(e.getMessage()));
      output.collect(OutputRecord.OUTPUT, new StreamRecord<>(refusal));
    }
    if (key != null) {
      send(key, avro, false);
    }
    offsets.raise(record.partition(), record.offset() + 1);
    oldest = record.timestamp() < 0 ? oldest : Math.min(oldest, record.timestamp());
    if (!waiting) {
      waiting = true;
      toLinks(new Message.Waiting(cut));
    }
  }

  private <T> byte[] check(EntryType<T> type, String id, byte[] value) {
    return type.asAvro(value, Admission.decode(type, id, value, method));
  }

  @Override
  public void put(Key key, byte[] avro) {
    send(key, avro, false);
  }

  @Override
  public void leftover(Key key) {
    send(key, null, true);
  }

  private void send(Key key, byte @Nullable [] avro, boolean leftover) {
    if (key.type() == EntryType.SOURCE) {
      output.collect(new StreamRecord<>(new Message.Update(key.id(), avro, leftover, cut)));
    } else if (key.type() != EntryType.NODE) {
      toLinks(new Message.Update(key.text(), avro, leftover, cut));
    }
  }

  private void endCut(FeedbackMessage.Cut order) {
    toLinks(new Message.Mark(offsets.toArray(), oldest));
    output.emitWatermark(new Watermark(order.number()));
    cut = order.number() + 1;
    oldest = Long.MAX_VALUE;
    waiting = false;
  }

  private void toLinks(Message message) {
    output.collect(TO_LINKS, new StreamRecord<>(message));
  }

  /** Watermarks count cuts from here on, so the source's own must not pass. */
  @Override
  public void processWatermark(Watermark mark) {}

  /** A task that counted as idle would not be waited for at the end of a cut. */
  @Override
  public void processWatermarkStatus(WatermarkStatus status) {}
}
