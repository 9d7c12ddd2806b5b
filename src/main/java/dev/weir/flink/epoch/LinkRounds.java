package dev.weir.flink.epoch;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.Progress;
import dev.weir.allocation.internal.round.LinkSide;
import dev.weir.allocation.internal.round.PartialSums;
import dev.weir.allocation.internal.round.Step;
import dev.weir.allocation.internal.round.StepReply;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.Team;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the links' step of each round: a reply for every source task in, one step out. */
public final class LinkRounds {
  private final Consumer<FeedbackMessage> loop;
  private final Progress progress;
  private final OnePerTask<Address> ready = new OnePerTask<>();
  private final SortedMap<Integer, StepReply[]> replies = new TreeMap<>();
  private final Map<String, Team> teams = new HashMap<>();
  private int replied;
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
    teams.clear();
    for (Address member : sourceTasks) {
      teams.merge(
          member.taskManager(),
          new Team(member, 1),
          (team, one) -> new Team(team.collector(), team.size() + 1));
    }
    teams.values().removeIf(team -> team.size() == 1);
  }

  /** Takes a task's reply, and the step if it was the last. */
  public void hear(Message.Reply reply) {
    replies.put(reply.task(), reply.reports());
    replied += reply.tasks();
    if (replied == sourceTasks.size()) {
      List<StepReply> all = new ArrayList<>();
      replies.values().forEach(reports -> Collections.addAll(all, reports));
      replies.clear();
      replied = 0;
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
    boolean summed = PartialSums.suit(step);
    for (Address task : sourceTasks) {
      loop.accept(current.order(task, step, summed ? teams.get(task.taskManager()) : null));
    }
  }
}
