package dev.weir.flink.epoch;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.internal.round.Query;
import dev.weir.allocation.internal.round.Reply;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.Team;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the links' step of each round: a reply for every source task in, one query out. */
public final class LinkRounds implements AutoCloseable {
  private final Consumer<FeedbackMessage> loop;
  private final OnePerTask<Address> ready = new OnePerTask<>();
  private final SortedMap<Integer, Reply<?>> replies = new TreeMap<>();
  private final Map<String, Team> teams = new HashMap<>();
  private int replied;
  private List<Address> sourceTasks = List.of();
  private @Nullable EpochRun run;

  public LinkRounds(Consumer<FeedbackMessage> loop) {
    this.loop = loop;
  }

  /** Learns where a source task takes its queries. */
  public void receive(Message.SourcesReady task) {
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

  /** Takes a task's reply, and tells whether it was the last of its round. */
  public boolean isLast(Message.Answer answer) {
    replies.put(answer.task(), answer.reply());
    replied += answer.tasks();
    return replied == sourceTasks.size();
  }

  /** Returns the number of source tasks, or 0 until all are ready. */
  int tasks() {
    return sourceTasks.size();
  }

  void begin(EpochRun epoch) {
    run = epoch;
    send(epoch, epoch.solver().start());
  }

  /** Takes the step of a round that has all its replies. */
  void step() {
    List<Reply<?>> all = List.copyOf(replies.values());
    replies.clear();
    replied = 0;
    send(current(), current().solver().resume(all));
  }

  EpochRun current() {
    return requireNonNull(run);
  }

  private void send(EpochRun epoch, @Nullable Query<?> query) {
    for (Address task : sourceTasks) {
      Team team = query != null && query.hasLargeReplies() ? teams.get(task.taskManager()) : null;
      loop.accept(
          query == null
              ? epoch.publish(task)
              : new FeedbackMessage.Round(task, query.forTask(task.task()), team));
    }
  }

  /** Lets go of the epoch, whether its solve has ended or not. */
  @Override
  public void close() {
    if (run != null) {
      run.solver().close();
    }
    run = null;
    replies.clear();
    replied = 0;
  }
}
