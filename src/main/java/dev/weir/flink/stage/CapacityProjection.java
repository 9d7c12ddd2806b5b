package dev.weir.flink.stage;

import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.avro.Epoch;
import dev.weir.flink.cut.CutPlanner;
import dev.weir.flink.epoch.EpochLeader;
import dev.weir.flink.epoch.EpochMetrics;
import dev.weir.flink.epoch.LinkRounds;
import dev.weir.flink.epoch.LinkSet;
import dev.weir.flink.epoch.StageOptions;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.feedback.Timers;
import dev.weir.flink.feedback.Watchdog;
import dev.weir.flink.message.EpochListener;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.TopologyInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.array.LongPrimitiveArraySerializer;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * The link stage, keyed by link id. Its step is joint, so it has one task. This operator holds the
 * state and sorts the messages: {@link EpochLeader} decides when to solve and ends each epoch, and
 * {@link LinkRounds} takes the links' step in each round.
 */
final class CapacityProjection extends AbstractStreamOperator<FeedbackMessage>
    implements OneInputStreamOperator<Message, FeedbackMessage> {
  private static final long serialVersionUID = 1L;

  private final TopologyInput input;
  private final StageOptions options;

  private transient ListState<Tuple3<String, Integer, Double>> savedPrices;
  private transient ListState<Long> savedEpoch;
  private transient ListState<long[]> savedBatches;
  private transient CutPlanner planner;
  private transient KeyedTopology entries;
  private transient LinkSet links;
  private transient LinkRounds rounds;
  private transient EpochLeader leader;

  private transient Watchdog watchdog;
  private transient EpochMetrics gauges;
  private transient EpochListener heartbeat;
  private transient TopologyInput.Keeper keeper;

  private transient long alarm;

  CapacityProjection(TopologyInput input, StageOptions options) {
    this.input = input;
    this.options = options;
  }

  @Initializer
  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    OperatorStateStore store = context.getOperatorStateStore();
    TypeInformation<Tuple3<String, Integer, Double>> price =
        Types.TUPLE(Types.STRING, Types.INT, Types.DOUBLE);
    savedPrices = store.getListState(new ListStateDescriptor<>("prices", price));
    savedEpoch = store.getListState(new ListStateDescriptor<>("epoch", Types.LONG));
    List<LinkTable.WarmStart> prices = new ArrayList<>();
    savedPrices.get().forEach(p -> prices.add(new LinkTable.WarmStart(p.f0, p.f1, p.f2)));
    links = new LinkSet(input.sortsLinks(), prices);
    rounds = new LinkRounds(this::emit);
    savedBatches =
        store.getListState(
            new ListStateDescriptor<>("batches", LongPrimitiveArraySerializer.INSTANCE));
    planner = new CutPlanner(savedBatches.get(), input::logEnds);

    leader =
        new EpochLeader(
            links, rounds, planner, input, options, this::emit, this::publish, this::ended);
    savedEpoch.get().forEach(leader::continueAfter);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    savedPrices.update(
        links.prices().stream().map(p -> Tuple3.of(p.link(), p.level(), p.price())).toList());
    savedEpoch.update(List.of(leader.lastEpoch()));
    savedBatches.update(planner.save());
  }

  @Initializer
  @Override
  public void open() throws Exception {
    entries = new KeyedTopology(this);

    gauges = new EpochMetrics(getMetricGroup());
    alarm = Long.MAX_VALUE;
    watchdog = new Watchdog(this, options.stallTimeout());
    heartbeat = input.heartbeat(getRuntimeContext().getJobInfo().getJobId().toString());
    keeper = input.keeper();
  }

  @Override
  public void processElement(StreamRecord<Message> element) throws IOException {
    Message message = element.getValue();
    if (message instanceof Message.Answer answer) {
      if (rounds.isLast(answer)) {
        leader.endRound();
      }
    } else if (message instanceof Message.Update update) {
      entries.accept(update);
      return;
    } else if (message instanceof Message.Leftover leftover) {
      entries.accept(leftover);
    } else if (message instanceof Message.Rejected rejected) {
      entries.kept(rejected.place()).ifPresent(keeper::save);
    } else if (message instanceof Message.Kept kept) {
      keeper.save(kept.value());
    } else if (message instanceof Message.SourcesReady ready) {
      rounds.receive(ready);
    } else if (message instanceof Message.Tally tally) {
      if (leader.isLast(tally)) {
        leader.endEpoch(entries.removed());
        entries.forgetRemoved();
      }
    } else {
      leader.receive(message);
    }
    advance();
  }

  /** Every task has the whole cut, since the watermark came here through all of them. */
  @Override
  public void processWatermark(Watermark cut) throws IOException {
    leader.receive(entries.endCut(cut, links::put, links::remove));
    if (entries.takeOverwritten()) {
      leader.republishLinks();
    }
    leader.startEpoch();
    advance();
  }

  private void advance() throws IOException {
    long wakeAt = leader.advance(System.currentTimeMillis());
    if (wakeAt < alarm) {
      alarm = wakeAt;
      Timers.at(this, wakeAt, this::wake);
    }
    if (!leader.isBusy()) {
      watchdog.rest();
    }
  }

  private void wake(long time) throws IOException {
    if (time == alarm) {
      alarm = Long.MAX_VALUE;
      advance();
    }
  }

  private void ended(Epoch epoch) {
    gauges.show(epoch);
    heartbeat.ended(epoch);
  }

  private void emit(FeedbackMessage message) {
    watchdog.progress();
    output.collect(new StreamRecord<>(message));
  }

  private void publish(OutputRecord record) {
    output.collect(OutputRecord.OUTPUT, new StreamRecord<>(record));
  }

  @Override
  public void close() throws Exception {
    if (rounds != null) {
      rounds.close();
    }
    if (watchdog != null) {
      watchdog.close();
    }
    if (heartbeat != null) {
      heartbeat.close();
    }
    if (keeper != null) {
      keeper.close();
    }
    super.close();
  }
}
