package dev.weir.flink.epoch;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.Progress;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the links' step of each round: one reply from every source task in, one step out. */
public final class LinkRounds {
  private final Consumer<FeedbackMessage> loop;
  private final Progress progress;
  private final OnePerTask<Address> ready = new OnePerTask<>();
  private final OnePerTask<StepReply> replies = new OnePerTask<>();
  private List<Address> sourceTasks = List.of();
  private @Nullable EpochRun run;

  public LinkRounds(Consumer<FeedbackMessage> loop, Progress progress) {
    this.loop = loop;
    this.progress = progress;
  }

  /** Learns where a source task takes its steps. */
  public void hear(Message.SourcesReady task) {
    Address address = task.address();
    sourceTasks = ready.add(address.task(), address.tasks(), address);
  }

  /** Takes a task's reply, and the step if it was the last. */
  public void hear(Message.Reply reply) {
    List<StepReply> all = replies.add(reply.task(), sourceTasks.size(), reply.report());
    if (!all.isEmpty()) {
      EpochRun current = requireNonNull(run);
      LinkSide side = current.side();
      long before = side.rounds();
      send(current, side.next(all));
      if (side.rounds() > before) {
        progress.round(side.rounds(), side.residual());
      }
    }
  }

  /** Returns the number of source tasks, or 0 until all are ready. */
  int tasks() {
    return sourceTasks.size();
  }

  void begin(EpochRun epoch) {
    run = epoch;
    send(epoch, epoch.side().begin());
  }

  /** Returns the epoch whose rounds are over, and lets go of it. */
  EpochRun end() {
    EpochRun ended = requireNonNull(run);
    run = null;
    return ended;
  }

  private void send(EpochRun current, Step step) {
    sourceTasks.forEach(task -> loop.accept(current.order(task, step)));
  }
}
