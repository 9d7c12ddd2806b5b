package dev.weir.flink.ring;

import dev.weir.flink.feedback.Feedback;
import dev.weir.flink.ring.Message.Visit;
import dev.weir.flink.wire.RecordType;
import dev.weir.hierarchy.Plan;
import dev.weir.hierarchy.Problem;
import dev.weir.hierarchy.internal.Participant;
import dev.weir.hierarchy.internal.Pieces;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.InstantiationUtil;

/** The dataflow of one solve. It carries the problem with it, and ends by itself. */
final class RingJob {
  private final byte[][] pieces;
  private final Plan plan;

  /** Refuses a piece that cannot be serialized. */
  RingJob(Problem problem, Plan plan) {
    pieces = Pieces.incremental(problem).stream().map(RingJob::serialize).toArray(byte[][]::new);
    this.plan = plan;
  }

  /** Adds the operators, and returns the parts of the answer. One task emits them, in order. */
  DataStream<Answer.Part> addTo(StreamExecutionEnvironment job) {
    SingleOutputStreamOperator<Message> leader =
        job.fromSequence(1, 1)
            .name("start")
            .uid("start")
            .transform("leader", new RecordType<>(Message.class), new LeaderOperator(pieces, plan))
            .uid("leader");
    DataStream<Visit> visits =
        leader
            .keyBy(Message::seat, Types.INT)
            .process(new ParticipantFunction(), new RecordType<>(Visit.class))
            .name("participant")
            .uid("participant");
    Feedback.close(visits, "feedback", List.of(leader));
    return leader.getSideOutput(LeaderOperator.ANSWER);
  }

  private static byte[] serialize(Participant participant) {
    try {
      return InstantiationUtil.serializeObject(participant);
    } catch (IOException e) {
      throw new IllegalArgumentException("a piece cannot be sent to Flink: " + e, e);
    }
  }
}
