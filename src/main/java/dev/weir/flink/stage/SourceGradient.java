package dev.weir.flink.stage;

import dev.weir.allocation.internal.Rates;
import dev.weir.flink.feedback.HeadOperator;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.ProjectionInput;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.codec.Key;
import java.io.IOException;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * The head of the loop, keyed by source id. It keeps a task's sources, and turns the prices or
 * rates that come back into what each source wishes to send.
 */
final class SourceGradient extends HeadOperator<ProjectionInput>
    implements OneInputStreamOperator<Message, ProjectionInput> {
  private static final long serialVersionUID = 1L;

  private transient KeyedTopology entries;
  private transient KeyedTopology demands;
  private transient SourceSlots sources;

  @Initializer
  @Override
  public void open() throws Exception {
    entries = new KeyedTopology(this);
    demands = new KeyedTopology(this, "demands");
    sources = new SourceSlots(entries::valueOf);
    listen(
        FeedbackMessage.class,
        address -> emit(new ProjectionInput.Pass(new Message.SourcesReady(address))),
        this::obey);
  }

  @Override
  public void processElement(StreamRecord<Message> element) throws IOException {
    if (element.getValue() instanceof Message.Update update) {
      entries.accept(update);
    } else if (element.getValue() instanceof Message.Rejected rejected) {
      (Key.parse(rejected.place().key()).type() == EntryType.DEMAND ? demands : entries)
          .kept(rejected.place())
          .ifPresent(kept -> emit(new ProjectionInput.Pass(new Message.Kept(kept))));
    } else if (element.getValue() instanceof Message.Demand demand) {
      demands.accept(demand.update());
    } else {
      entries.accept((Message.Leftover) element.getValue());
    }
  }

  /** A cut ends only between solves, so the packed arrays can be patched. */
  @Override
  public void processWatermark(Watermark cut) {
    sources.expect(entries.added());
    // Demands go first, since they look their sources up in the cut that is still open.
    Message.CutApplied applied = demands.endCut(cut, sources::putDemand, sources::removeDemand);
    emit(new ProjectionInput.Pass(applied.and(entries.endCut(cut, sources::put, sources::remove))));
    sources.settle();
    if (entries.takeOverwritten()) {
      emit(new ProjectionInput.Republish());
    }
    output.emitWatermark(cut);
  }

  private void obey(FeedbackMessage order) throws IOException {
    if (order instanceof FeedbackMessage.Round round) {
      emit(new ProjectionInput.Project(sources.side.gradient(round.query()), round.team()));
    } else if (order instanceof FeedbackMessage.Share share) {
      emit(new ProjectionInput.Collect(share));
    } else {
      FeedbackMessage.Publish end = (FeedbackMessage.Publish) order;
      Rates rates = sources.side.finish(end.finish());
      emit(
          new ProjectionInput.Publish(
              end.epoch(), end.startedAt(), rates, sources.ids, entries.removed(), sources.groups));
      entries.forgetRemoved();
      demands.forgetRemoved();
    }
  }

  private void emit(ProjectionInput work) {
    output.collect(new StreamRecord<>(work));
  }
}
