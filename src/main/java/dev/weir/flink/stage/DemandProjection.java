package dev.weir.flink.stage;

import dev.weir.flink.epoch.PublishedRates;
import dev.weir.flink.epoch.StageOptions;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.ProjectionInput;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Clamps each wish by its source's demand, floor and ceiling, and sends the task's one record of
 * the round to the links. When a solve ends, it publishes the rates that changed.
 */
final class DemandProjection extends AbstractStreamOperator<Message>
    implements OneInputStreamOperator<ProjectionInput, Message> {
  private static final long serialVersionUID = 1L;

  private final StageOptions tuning;

  private transient int task;
  private transient PublishedRates ledger;

  DemandProjection(StageOptions tuning) {
    this.tuning = tuning;
  }

  @Initializer
  @Override
  public void open() {
    task = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    ledger = emptyLedger();
  }

  private PublishedRates emptyLedger() {
    return new PublishedRates(
        task, tuning, record -> output.collect(OutputRecord.OUTPUT, new StreamRecord<>(record)));
  }

  @Override
  public void processElement(StreamRecord<ProjectionInput> element) {
    ProjectionInput work = element.getValue();
    if (work instanceof ProjectionInput.Republish) {
      ledger = emptyLedger();
      return;
    }
    Message message;
    if (work instanceof ProjectionInput.Project project) {
      message = new Message.Reply(task, project.wishes().project());
    } else if (work instanceof ProjectionInput.Publish publish) {
      message = ledger.publish(publish);
    } else {
      message = ((ProjectionInput.Pass) work).message();
    }
    output.collect(new StreamRecord<>(message));
  }
}
