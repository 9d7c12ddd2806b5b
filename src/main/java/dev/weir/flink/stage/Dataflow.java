package dev.weir.flink.stage;

import dev.weir.flink.epoch.StageOptions;
import dev.weir.flink.feedback.Feedback;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.ProjectionInput;
import dev.weir.flink.message.RawRecord;
import dev.weir.flink.message.TopologyInput;
import dev.weir.flink.wire.RecordType;
import dev.weir.topics.kafka.Topic;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/** Wires the stages. A savepoint finds its operators by these uids, so they never change. */
public final class Dataflow {
  private Dataflow() {}

  /** Adds the stages and the loop behind a source, with a sink for each stage's topics. */
  public static void build(
      DataStream<RawRecord> records,
      TopologyInput input,
      StageOptions tuning,
      Function<List<Topic>, Sink<OutputRecord>> sinks) {
    RecordType<Message> messages = new RecordType<>(Message.class);
    SingleOutputStreamOperator<Message> decode =
        records
            .transform("decode", messages, new Decode(input, tuning.solver().method()))
            .uid("decode");
    SingleOutputStreamOperator<ProjectionInput> gradient =
        decode
            .keyBy(Message::key, Types.STRING)
            .transform(
                "source-gradient", new RecordType<>(ProjectionInput.class), new SourceGradient())
            .uid("source-gradient");
    SingleOutputStreamOperator<Message> demand =
        gradient
            .transform("demand-projection", messages, new DemandProjection(tuning))
            .uid("demand-projection");
    SingleOutputStreamOperator<FeedbackMessage> capacity =
        demand
            .union(decode.getSideOutput(Decode.TO_LINKS))
            .keyBy(Message::key, Types.STRING)
            .transform(
                "capacity-projection",
                new RecordType<>(FeedbackMessage.class),
                new CapacityProjection(input, tuning))
            .uid("capacity-projection")
            .forceNonParallel();
    Feedback.close(capacity, "feedback", List.of(records, gradient));

    sink(decode, "rejected", sinks.apply(List.of(Topic.REJECTED)));
    sink(demand, "allocations", sinks.apply(List.of(Topic.ALLOCATIONS)));
    sink(
            capacity,
            "links-and-epochs",
            sinks.apply(List.of(Topic.LINKS, Topic.GROUPS, Topic.EPOCHS)))
        .setParallelism(1)
        .setMaxParallelism(1);
  }

  private static DataStreamSink<OutputRecord> sink(
      SingleOutputStreamOperator<?> stage, String name, Sink<OutputRecord> sink) {
    return stage.getSideOutput(OutputRecord.OUTPUT).sinkTo(sink).name(name).uid(name);
  }
}
