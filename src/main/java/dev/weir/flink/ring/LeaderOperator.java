package dev.weir.flink.ring;

import static java.util.Objects.requireNonNull;

import dev.weir.flink.feedback.Address;
import dev.weir.flink.feedback.HeadOperator;
import dev.weir.flink.feedback.Initializer;
import dev.weir.flink.feedback.Watchdog;
import dev.weir.flink.ring.Message.Deal;
import dev.weir.flink.ring.Message.Visit;
import dev.weir.flink.wire.RecordType;
import dev.weir.hierarchy.Plan;
import dev.weir.hierarchy.internal.Leader;
import java.io.IOException;
import java.time.Duration;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * The head of the loop. Its first task deals out the pieces, and sends the token from seat to seat.
 * The input ends at once, and that task holds the job open until it has the answer.
 */
final class LeaderOperator extends HeadOperator<Message>
    implements OneInputStreamOperator<Long, Message>, BoundedOneInput {
  static final OutputTag<Answer.Part> ANSWER =
      new OutputTag<>("answer", new RecordType<>(Answer.Part.class));

  private static final long serialVersionUID = 1L;

  /** How long one participant may take over one step. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final byte[][] pieces;
  private final Plan plan;
  private transient boolean answered;
  private transient Leader leader;
  private transient @Nullable Watchdog watchdog;

  LeaderOperator(byte[][] pieces, Plan plan) {
    this.pieces = pieces;
    this.plan = plan;
  }

  @Initializer
  @Override
  public void open() {
    leader = new Leader(plan);
    if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
      watchdog = new Watchdog(this, PATIENCE);
      listen(Visit.class, this::begin, this::passOn);
    }
  }

  @Override
  public void processElement(StreamRecord<Long> ignored) {}

  @Override
  public void endInput() throws InterruptedException {
    listenUntil(() -> answered);
  }

  private void begin(Address address) {
    for (int seat = 0; seat < pieces.length; seat++) {
      send(new Deal(seat, pieces[seat]));
    }
    send(new Visit(0, leader.first(), address));
  }

  private void passOn(Visit back) throws IOException {
    byte[] failure = back.failure();
    if (failure != null) {
      answer(failure);
    } else if (back.seat() + 1 < pieces.length) {
      send(new Visit(back.seat() + 1, back.token(), back.to()));
    } else if (back.token().measuring()) {
      answer(Answer.of(leader.outcome(back.token())));
    } else {
      send(new Visit(0, leader.next(back.token()), back.to()));
    }
  }

  private void answer(byte[] answer) {
    requireNonNull(watchdog).rest();
    Answer.split(answer, part -> output.collect(ANSWER, new StreamRecord<>(part)));
    answered = true;
  }

  private void send(Message message) {
    requireNonNull(watchdog).progress();
    output.collect(new StreamRecord<>(message));
  }

  @Override
  public void close() throws Exception {
    if (watchdog != null) {
      watchdog.close();
    }
    super.close();
  }
}
