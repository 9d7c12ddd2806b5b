package dev.weir.flink.stage;

import dev.weir.allocation.internal.round.Reply;
import dev.weir.flink.epoch.OnePerTask;
import dev.weir.flink.epoch.PublishedRates;
import dev.weir.flink.epoch.StageOptions;
import dev.weir.flink.feedback.Feedback;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.ProjectionInput;
import dev.weir.flink.message.Team;
import java.util.List;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Clamps each wish by its source's demand, floor and ceiling, and sends the task's one record of
 * the round to the links, or to the collector of its {@link Team}. When a solve ends, it publishes
 * the rates that changed.
 */
final class DemandProjection extends AbstractStreamOperator<Message>
    implements OneInputStreamOperator<ProjectionInput, Message> {
  private static final long serialVersionUID = 1L;

  private final StageOptions tuning;

  private transient int task;
  private transient PublishedRates ledger;
  private transient OnePerTask<Reply<?>> shares;

  DemandProjection(StageOptions tuning) {
    this.tuning = tuning;
  }

  @Initializer
  @Override
  public void open() {
    task = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    shares = new OnePerTask<>();
    ledger = emptyLedger();
  }

  private PublishedRates emptyLedger() {
    return new PublishedRates(
        task, tuning, record -> output.collect(OutputRecord.OUTPUT, new StreamRecord<>(record)));
  }

  @Override
  public void processElement(StreamRecord<ProjectionInput> element) {
    ProjectionInput work = element.getValue();
    if (work instanceof ProjectionInput.Project project) {
      reply(project.projection().project(), project.team());
    } else if (work instanceof ProjectionInput.Collect collect) {
      collect(collect.share());
    } else if (work instanceof ProjectionInput.Publish publish) {
      send(ledger.publish(publish));
    } else if (work instanceof ProjectionInput.Pass pass) {
      send(pass.message());
    } else {
      ledger = emptyLedger();
    }
  }

  private void reply(Reply<?> reply, @Nullable Team team) {
    if (team == null) {
      send(new Message.Answer(task, 1, reply));
    } else if (team.collector().task() == task) {
      collect(new FeedbackMessage.Share(team, task, reply));
    } else {
      Feedback.handOver(new FeedbackMessage.Share(team, task, reply));
    }
  }

  private void collect(FeedbackMessage.Share share) {
    List<Reply<?>> all = shares.add(share.task(), share.team().size(), share.reply());
    if (!all.isEmpty()) {
      send(new Message.Answer(task, all.size(), Reply.sum(all)));
    }
  }

  private void send(Message message) {
    output.collect(new StreamRecord<>(message));
  }
}
