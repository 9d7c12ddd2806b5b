package dev.weir.flink.stage;

import dev.weir.flink.cut.HeldRecords;
import dev.weir.flink.epoch.EpochMetrics;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.feedback.HeadOperator;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.feedback.Timers;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.RawRecord;
import dev.weir.flink.message.TopologyInput;
import dev.weir.flink.wire.RecordType;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Method;
import dev.weir.model.StateOverride;
import dev.weir.topics.codec.Admission;
import dev.weir.topics.codec.BatchMark;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import dev.weir.topics.codec.Leases;
import dev.weir.topics.kafka.KeptValue;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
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
 * topic. It holds updates back until a cut is ordered, and then ends the cut with a watermark. That
 * follows the cut's updates to every task, so a task that has the watermark has all of them.
 */
final class Decode extends HeadOperator<Message>
    implements OneInputStreamOperator<RawRecord, Message>, TopologyInput.Intake {
  /**
   * The output to capacity-projection. The main output holds the updates of sources and demands.
   */
  static final OutputTag<Message> TO_LINKS =
      new OutputTag<>("to-links", new RecordType<>(Message.class));

  /** Room for what is read while the order for a cut is on its way. */
  private static final long MOST_HELD_BYTES = 16 << 20;

  /** About what a held record takes beside its value. */
  private static final int OVERHEAD_BYTES = 160;

  private static final Duration REPORT_PAUSE = Duration.ofMillis(500);
  private static final long serialVersionUID = 1L;

  private final TopologyInput input;
  private final Method method;
  private transient ReadProgress progress;
  private transient HeldRecords<Checked> held;
  private transient TopologyInput.Session session;
  private transient Function<KeptValue.Place, Optional<KeptValue>> keptValues;
  private transient Counter rejected;
  private transient boolean needsSolve;
  private transient long cut;
  private transient Message.@Nullable Pending announced;
  private transient long oldest;

  /** A record after its check. It has no key if that was the reason to reject it. */
  private record Checked(
      @Nullable Key key,
      boolean rejected,
      byte @Nullable [] avro,
      long expiry,
      int partition,
      long offset,
      long timestamp) {}

  Decode(TopologyInput input, Method method) {
    this.input = input;
    this.method = method;
  }

  @Initializer
  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    progress = new ReadProgress(context.getOperatorStateStore());
  }

  /** A checkpoint counts all that was read as taken, so keyed state must have it. */
  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    held.passAll();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    progress.save();
  }

  @Initializer
  @Override
  public void open() {
    cut = 1;
    oldest = Long.MAX_VALUE;
    held = new HeldRecords<>(MOST_HELD_BYTES, this::pass);
    session = TopologyInput.Session.NONE;
    keptValues = input.keptValues();
    rejected = getMetricGroup().addGroup(EpochMetrics.GROUP).counter("rejectedRecords");
    listen(FeedbackMessage.Cut.class, this::start, this::endCut);
  }

  private void start(Address address) throws IOException {
    int attempt = getRuntimeContext().getTaskInfo().getAttemptNumber();
    session = input.open(address, progress.restored(attempt), this);
    progress.opened(session);
    toLinks(new Message.DecoderReady(address, session.backlog()));
    if (session != TopologyInput.Session.NONE) {
      Timers.every(this, REPORT_PAUSE, time -> session.report(this));
    }
  }

  @Override
  public void processElement(StreamRecord<RawRecord> element) {
    if (element.getValue() instanceof RawRecord.Data record) {
      take(record, null);
    } else if (element.getValue() instanceof RawRecord.Framed framed) {
      take(framed.record(), framed);
    } else {
      RawRecord.Stable stable = (RawRecord.Stable) element.getValue();
      progress.read.raise(stable.partition(), stable.offset());
      held.boundary(stable.partition());
      toLinks(new Message.Stable(stable.partition(), stable.offset()));
    }
  }

  private void take(RawRecord.Data record, RawRecord.@Nullable Framed framed) {
    Checked checked;
    try {
      Key key = Key.parse(record.key());
      checked = check(key, key.type(), record, framed == null ? record.value() : json(framed));
    } catch (InvalidInputException e) {
      rejected.inc();
      OutputRecord refusal = OutputRecord.rejected(record, String.valueOf(e.getMessage()));
      output.collect(OutputRecord.OUTPUT, new StreamRecord<>(refusal));
      checked = inPlaceOf(record);
    }
    int size = OVERHEAD_BYTES + (checked.avro() == null ? 0 : checked.avro().length);
    BatchMark mark = record.mark();
    if (mark != null && mark.first()) {
      held.boundary(record.partition());
    }
    held.add(record.partition(), record.offset(), size, checked);
    progress.read.raise(record.partition(), record.offset() + 1);
    if (mark != null) {
      held.boundary(record.partition());
      toLinks(new Message.BatchEdge(mark, record.partition(), record.offset()));
    }
  }

  /** Compaction may have erased the value that a rejected record leaves in force. */
  private Checked inPlaceOf(RawRecord.Data record) {
    Key key = Key.tryParse(record.key()).orElse(null);
    Checked refused =
        new Checked(
            key, true, null, Leases.NEVER, record.partition(), record.offset(), record.timestamp());
    KeptValue kept = key == null ? null : keptValues.apply(place(key, refused)).orElse(null);
    if (key == null || kept == null) {
      return refused;
    }
    try {
      RawRecord.Data earlier =
          new RawRecord.Data(
              record.key(),
              kept.avro(),
              record.partition(),
              record.offset(),
              kept.timestamp(),
              null);
      return check(key, key.type(), earlier, kept.avro());
    } catch (InvalidInputException byAnotherMethod) {
      return refused;
    }
  }

  private static KeptValue.Place place(Key key, Checked record) {
    return new KeptValue.Place(key.text(), record.partition(), record.offset(), record.timestamp());
  }

  private static byte[] json(RawRecord.Framed framed) {
    byte[] json = framed.json();
    if (json == null) {
      throw new InvalidInputException(framed.refusal());
    }
    return json;
  }

  private <T> Checked check(
      Key key, EntryType<T> type, RawRecord.Data record, byte @Nullable [] value) {
    if (value == null) {
      announce(key, type == EntryType.LINK);
      return checked(record, key, null, Leases.NEVER);
    }
    T entry = Admission.decode(type, key.id(), value, method);
    long expiry = Leases.expiry(entry, record.timestamp());
    if (expiry == Leases.NEVER) {
      announce(key, takesALinkDown(entry));
    }
    return checked(record, key, type.asAvro(value, entry), expiry);
  }

  private static boolean takesALinkDown(Object entry) {
    return (entry instanceof Link link && link.usableCapacity() == 0)
        || (entry instanceof StateOverride state
            && (state.state() == LinkState.DOWN || Objects.equals(state.capacity(), 0.0)));
  }

  /** Tells the links, once for each cut, of updates that should not wait for a long solve. */
  private void announce(Key key, boolean linkDown) {
    boolean isNews =
        announced == null || announced.cut() < cut || (linkDown && !announced.linkDown());
    if (isNews && key.type() != EntryType.NODE) {
      announced = new Message.Pending(cut, linkDown);
      toLinks(announced);
    }
  }

  private static Checked checked(
      RawRecord.Data record, Key key, byte @Nullable [] avro, long expiry) {
    return new Checked(
        key, false, avro, expiry, record.partition(), record.offset(), record.timestamp());
  }

  private void pass(Checked record) {
    Key key = record.key();
    if (key != null && record.rejected()) {
      send(key, new Message.Rejected(stateKey(key), place(key, record)));
    } else if (key != null) {
      send(
          key,
          new Message.Update(
              stateKey(key),
              record.avro(),
              record.partition(),
              record.timestamp(),
              record.expiry(),
              cut));
    }

    progress.passed.raise(record.partition(), record.offset() + 1);
    oldest = record.timestamp() < 0 ? oldest : Math.min(oldest, record.timestamp());
  }

  @Override
  public void put(Key key, byte[] avro) {
    send(key, new Message.Update(stateKey(key), avro, 0, 0, Leases.NEVER, cut));
  }

  @Override
  public void leftover(Key key) {
    send(key, new Message.Leftover(stateKey(key), false, cut));
  }

  @Override
  public void overwritten(@Nullable Key key) {
    if (key != null) {
      send(key, new Message.Leftover(stateKey(key), true, cut));
    }
    needsSolve = true;
    toLinks(new Message.Waiting(cut));
  }

  private static String stateKey(Key key) {
    return key.type() == EntryType.SOURCE || key.type() == EntryType.DEMAND ? key.id() : key.text();
  }

  private void send(Key key, Message message) {
    switch (key.type().kind()) {
      case SOURCE -> output.collect(new StreamRecord<>(message));
      case DEMAND ->
          output.collect(
              new StreamRecord<>(
                  message instanceof Message.Update update ? new Message.Demand(update) : message));
      case LINK, STATE, GROUP, SETTINGS -> toLinks(message);
      case NODE -> {}
    }
  }

  private void endCut(FeedbackMessage.Cut order) {
    held.passBefore(order.offsets());
    toLinks(new Message.Mark(progress.passed.toArray(), oldest, needsSolve));
    output.emitWatermark(new Watermark(order.nanos()));
    cut = order.number() + 1;
    oldest = Long.MAX_VALUE;
    needsSolve = false;
  }

  @Override
  public void finish() {
    held.passAll();
    super.finish();
  }

  @Override
  public void close() throws Exception {
    if (session != null) {
      session.close();
    }
    super.close();
  }

  private void toLinks(Message message) {
    output.collect(TO_LINKS, new StreamRecord<>(message));
  }

  /** Watermarks end cuts from here on, so the source's own must not pass. */
  @Override
  public void processWatermark(Watermark mark) {}

  /** A task that counted as idle would not be waited for at the end of a cut. */
  @Override
  public void processWatermarkStatus(WatermarkStatus status) {}
}
