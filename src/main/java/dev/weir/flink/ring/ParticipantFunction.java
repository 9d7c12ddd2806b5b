package dev.weir.flink.ring;

import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.ring.Message.Deal;
import dev.weir.flink.ring.Message.Visit;
import dev.weir.flink.wire.RecordType;
import dev.weir.hierarchy.internal.Participant;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.InstantiationUtil;

/** Keeps one piece under each key, and takes that piece's step when the token comes. */
final class ParticipantFunction extends KeyedProcessFunction<Integer, Message, Visit> {
  private static final long serialVersionUID = 1L;

  /** The job takes no checkpoints, so this stays a live object on the heap, with its warm start. */
  private record Seat(Participant participant) {}

  private transient ValueState<Seat> seat;

  @Initializer
  @Override
  public void open(OpenContext context) {
    seat =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("piece", new RecordType<>(Seat.class)));
  }

  @Override
  public void processElement(Message message, Context context, Collector<Visit> out)
      throws IOException, ClassNotFoundException {
    if (message instanceof Deal deal) {
      ClassLoader loader = getRuntimeContext().getUserCodeClassLoader();
      seat.update(new Seat(InstantiationUtil.deserializeObject(deal.piece(), loader)));
    } else if (message instanceof Visit visit) {
      Visit back;
      try {
        back = new Visit(visit.seat(), seat.value().participant().pass(visit.token()), visit.to());
      } catch (RuntimeException e) {
        // The caller gets the exception that the local solver would have thrown.
        back = new Visit(visit.seat(), visit.token(), visit.to(), Answer.of(e));
      }
      out.collect(back);
    }
  }
}
