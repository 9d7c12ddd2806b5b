package dev.weir.flink.epoch;

import static java.util.Objects.requireNonNull;

import dev.weir.allocation.Progress;
import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.avro.Epoch;
import dev.weir.flink.cut.CutPlanner;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.flink.message.TopologyInput;
import dev.weir.model.GroupStatus;
import dev.weir.model.LinkStatus;
import dev.weir.topics.codec.Checksum;
import dev.weir.topics.codec.EntryType;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Leads the epochs: orders a cut, starts the solve once the cut has arrived, and writes the links
 * and the epoch's end. With no update waiting it sends nothing, and the loop rests.
 */
public final class EpochLeader {
  /** Leases are renewed all the time, so the epochs that only cover renewals are spaced out. */
  private static final long REPEAT_MILLIS = 200;

  private final LinkSet links;
  private final LinkRounds rounds;
  private final StageOptions options;
  private final Consumer<FeedbackMessage> loop;
  private final Consumer<OutputRecord> out;
  private final Consumer<Epoch> onEpoch;
  private final EpochCutter cutter;
  private final PublishedStatuses<LinkStatus> published;
  private final PublishedStatuses<GroupStatus> groups;
  private final SolvePace pace;
  private final Progress progress;
  private final OnePerTask<Message.Tally> arriving = new OnePerTask<>();
  private List<Message.Tally> tallies = List.of();
  private @Nullable Epoch written;
  private long writtenAt;
  private boolean renewed;
  private boolean busy;
  private boolean whole;
  private long lastEpoch;

  public EpochLeader(
      LinkSet links,
      LinkRounds rounds,
      CutPlanner planner,
      TopologyInput input,
      StageOptions options,
      Consumer<FeedbackMessage> loop,
      Consumer<OutputRecord> out,
      Consumer<Epoch> onEpoch) {
    this.links = links;
    this.rounds = rounds;
    this.options = options;
    this.loop = loop;
    this.out = out;
    this.onEpoch = onEpoch;
    cutter = new EpochCutter(planner);
    pace = new SolvePace(options.solver(), input.followsUp());
    progress = input.progress();
    published = PublishedStatuses.ofLinks(options, out);
    groups = PublishedStatuses.ofGroups(options, out);
  }

  /** Makes all later epochs have a higher number than this. */
  public void continueAfter(long epoch) {
    lastEpoch = Math.max(lastEpoch, epoch);
  }

  public long lastEpoch() {
    return lastEpoch;
  }

  /** Tells whether a cut or an epoch is under way. */
  public boolean isBusy() {
    return busy;
  }

  /** Takes what a task says of the cuts. */
  public void receive(Message message) {
    if (message instanceof Message.Pending pending) {
      pace.receive(pending);
      return;
    }
    cutter.receive(message);
    if (message instanceof Message.DecoderReady decoder) {
      continueAfter(decoder.backlog().lastEpoch());
    }
  }

  /** Makes the next epoch write every link and group. */
  public void republishLinks() {
    published.forget();
    groups.forget();
  }

  /**
   * Does what is due, if nothing is under way: covers renewals, and orders the next cut. Returns
   * when to call again if no message comes first.
   */
  public long advance(long now) throws IOException {
    if (busy || rounds.tasks() == 0) {
      return Long.MAX_VALUE;
    }
    if (renewed && !pace.isUnfinished() && now >= writtenAt + REPEAT_MILLIS) {
      repeatEpoch();
    }
    long wakeAt = cutter.wakeAt(now);
    List<FeedbackMessage> orders = cutter.next(now);
    busy = !orders.isEmpty();
    orders.forEach(loop);
    if (!busy && whole && pace.isUnfinished()) {
      solve(false);
    }
    return renewed && !busy && whole ? Math.min(wakeAt, writtenAt + REPEAT_MILLIS) : wakeAt;
  }

  /** Solves the cut that has just arrived, unless it tears a batch or changes nothing. */
  public void startEpoch() {
    whole = cutter.end();
    busy = false;
    if (whole && cutter.takeChanged()) {
      solve(true);
    } else {
      renewed = whole && written != null && !cutter.offsets().equals(written.getOffsets());
    }
  }

  private void solve(boolean changed) {
    busy = true;
    renewed = false;
    SolverOptions solver = pace.next(changed);
    rounds.begin(
        new EpochRun(++lastEpoch, cutter.time(), solver.method(), links.solve(solver, progress)));
  }

  /** Goes on with the solve once a round has all its replies, unless newer updates cannot wait. */
  public void endRound() {
    if (pace.shouldGiveUp(cutter.last(), rounds.current().millis()) && cutter.canAdvance()) {
      pace.giveUp();
      rounds.close();
      busy = false;
    } else {
      rounds.step();
    }
  }

  /** Covers renewals with an epoch that has the last one's rates, and no rounds. */
  private void repeatEpoch() throws IOException {
    Epoch epoch = Epoch.newBuilder(requireNonNull(written)).build();
    epoch.setEpoch(++lastEpoch);
    epoch.setStartedAt(cutter.time());
    epoch.setRounds(0);
    epoch.setSolveMillis(0);
    epoch.setEpochMillis(0);
    epoch.setAllocationsWritten(0);
    epoch.setLinksWritten(0);
    write(epoch);
  }

  /** Takes what a source task has published, and tells whether the epoch can now end. */
  public boolean isLast(Message.Tally tally) {
    tallies = arriving.add(tally.task(), rounds.tasks(), tally);
    return !tallies.isEmpty();
  }

  /** Writes the links, the groups and the record that ends the epoch. */
  public void endEpoch(List<String> removedKeys) throws IOException {
    EpochRun run = rounds.current();
    rounds.close();
    pace.ended(run.solver().outcome().status());
    List<LinkStatus> statuses =
        links.finish(Vectors.sum(tallies.stream().map(Message.Tally::loads).toList()));
    long count =
        published.publish(
            run.number(), run.startedAt(), statuses, LinkSet.idsOf(EntryType.LINK, removedKeys));
    groups.publish(
        run.number(),
        run.startedAt(),
        links.groupTotals(tallies),
        LinkSet.idsOf(EntryType.GROUP, removedKeys));
    Epoch epoch = run.describe(tallies, published.checksum());
    epoch.setLinks(statuses.size());
    epoch.setLinksWritten(count);
    epoch.setUnit(links.settings().unit());
    write(epoch);
    busy = false;
  }

  private void write(Epoch epoch) throws IOException {
    epoch.setOffsets(cutter.offsets());
    epoch.setLagMillis(cutter.takeLag());
    byte[] value = options.encoding().write(epoch);
    String[] headers =
        groups.isEmpty()
            ? new String[0]
            : new String[] {Checksum.GROUPS_HEADER, Checksum.text(groups.checksum())};
    out.accept(new OutputRecord(Topic.EPOCHS, null, value, epoch.getStartedAt(), headers));
    written = epoch;
    writtenAt = System.currentTimeMillis();
    renewed = false;
    onEpoch.accept(epoch);
  }
}
