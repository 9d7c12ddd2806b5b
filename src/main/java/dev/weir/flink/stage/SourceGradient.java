package dev.weir.flink.stage;

import dev.weir.allocation.internal.ChangingSources;
import dev.weir.allocation.internal.Rates;
import dev.weir.flink.feedback.HeadOperator;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.ProjectionInput;
import dev.weir.model.Source;
import dev.weir.topics.codec.EntryType;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * The head of the loop, keyed by source id. It keeps a task's sources, and turns the prices or
 * rates that come back into what each source wishes to send.
 */
final class SourceGradient extends HeadOperator<ProjectionInput>
    implements OneInputStreamOperator<Message, ProjectionInput> {
  private static final long serialVersionUID = 1L;
  private static final int NO_SLOT = -1;

  private transient KeyedTopology entries;
  private transient ChangingSources side;
  private transient Object2IntOpenHashMap<String> slots;
  private transient ArrayList<@Nullable String> ids;

  @Initializer
  @Override
  public void open() throws Exception {
    entries = new KeyedTopology(this);
    side = new ChangingSources();
    slots = new Object2IntOpenHashMap<>();
    slots.defaultReturnValue(NO_SLOT);
    ids = new ArrayList<>();
    listen(
        FeedbackMessage.class,
        address -> emit(new ProjectionInput.Pass(new Message.SourcesReady(address))),
        this::obey);
  }

  @Override
  public void processElement(StreamRecord<Message> element) throws IOException {
    if (element.getValue() instanceof Message.Update update) {
      entries.accept(update);
    } else {
      entries.accept((Message.Leftover) element.getValue());
    }
  }

  /** A cut ends only between solves, so the packed arrays can be patched. */
  @Override
  public void processWatermark(Watermark cut) {
    emit(new ProjectionInput.Pass(entries.endCut(cut, this::put, this::remove)));
    if (entries.takeOverwritten()) {
      emit(new ProjectionInput.Republish());
    }
    output.emitWatermark(cut);
  }

  private void put(String id, byte[] avro) {
    Source source = EntryType.SOURCE.decode(id, avro);
    int slot = slots.getInt(id);
    if (slot != NO_SLOT) {
      side.replace(slot, source);
      return;
    }
    slot = side.add(source);
    slots.put(id, slot);
    if (slot == ids.size()) {
      ids.add(id);
    } else {
      ids.set(slot, id);
    }
  }

  private void remove(String id) {
    int slot = slots.removeInt(id);
    if (slot != NO_SLOT) {
      side.remove(slot);
      ids.set(slot, null);
    }
  }

  private void obey(FeedbackMessage order) throws IOException {
    if (order instanceof FeedbackMessage.Round round) {
      emit(new ProjectionInput.Project(side.gradient(round.step()), round.team()));
    } else if (order instanceof FeedbackMessage.Share share) {
      emit(new ProjectionInput.Collect(share));
    } else {
      FeedbackMessage.Publish end = (FeedbackMessage.Publish) order;
      Rates rates = side.finish(end.step());
      emit(
          new ProjectionInput.Publish(end.epoch(), end.startedAt(), rates, ids, entries.removed()));
      entries.forgetRemoved();
    }
  }

  private void emit(ProjectionInput work) {
    output.collect(new StreamRecord<>(work));
  }
}
