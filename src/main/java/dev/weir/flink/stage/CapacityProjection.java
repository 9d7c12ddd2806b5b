package dev.weir.flink.stage;

import dev.weir.allocation.internal.table.LinkTable;
import dev.weir.avro.Epoch;
import dev.weir.flink.epoch.EpochLeader;
import dev.weir.flink.epoch.EpochMetrics;
import dev.weir.flink.epoch.LinkRounds;
import dev.weir.flink.epoch.LinkSet;
import dev.weir.flink.epoch.StageOptions;
import dev.weir.flink.feedback.Initializer;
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
  private transient KeyedTopology entries;
  private transient LinkSet links;
  private transient LinkRounds rounds;
  private transient EpochLeader leader;
  private transient EpochMetrics gauges;
  private transient Watchdog watchdog;
  private transient EpochListener heartbeat;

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
    rounds = new LinkRounds(this::emit, input.progress());
    leader = new EpochLeader(links, rounds, options, this::emit, this::publish);
    savedEpoch.get().forEach(leader::continueAfter);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    savedPrices.update(
        links.prices().stream().map(p -> Tuple3.of(p.link(), p.level(), p.price())).toList());
    savedEpoch.update(List.of(leader.lastEpoch()));
  }

  @Initializer
  @Override
  public void open() throws Exception {
    entries = new KeyedTopology(this);
    gauges = new EpochMetrics(getMetricGroup());
    watchdog = new Watchdog(this, options.stallTimeout());
    heartbeat = input.heartbeat(getRuntimeContext().getJobInfo().getJobId().toString());
  }

  @Override
  public void processElement(StreamRecord<Message> element) throws IOException {
    Message message = element.getValue();
    if (message instanceof Message.Reply reply) {
      rounds.hear(reply);
    } else if (message instanceof Message.Update update) {
      entries.accept(update);
    } else if (message instanceof Message.SourcesReady ready) {
      rounds.hear(ready);
    } else if (message instanceof Message.Tally tally) {
      if (leader.isLast(tally)) {
        Epoch epoch = leader.endEpoch(LinkSet.idsOf(entries.removed()));
        gauges.show(epoch);
        heartbeat.ended(epoch);
        entries.forgetRemoved();
      }
    } else {
      leader.hearDecoder(message);
    }
    cutIfFree();
  }

  /** Every task has the whole cut, since the watermark came here through all of them. */
  @Override
  public void processWatermark(Watermark cut) {
    entries.endCut(links::put, links::remove);
    leader.startEpoch();
    cutIfFree();
  }

  private void cutIfFree() {
    leader.cutIfFree();
    if (!leader.isBusy()) {
      watchdog.rest();
    }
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
    if (watchdog != null) {
      watchdog.close();
    }
    if (heartbeat != null) {
      heartbeat.close();
    }
    super.close();
  }
}
