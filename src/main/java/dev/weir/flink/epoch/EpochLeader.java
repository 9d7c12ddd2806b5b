package dev.weir.flink.epoch;

import dev.weir.allocation.SolverOptions;
import dev.weir.allocation.internal.algebra.Vectors;
import dev.weir.avro.Epoch;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import dev.weir.flink.message.OutputRecord;
import dev.weir.model.LinkStatus;
import dev.weir.topics.kafka.Topic;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Leads the epochs: orders a cut, starts the solve once the cut has arrived, and writes the links
 * and the epoch's end. With no update waiting it sends nothing, and the loop rests.
 */
public final class EpochLeader {
  private final LinkSet links;
  private final LinkRounds rounds;
  private final StageOptions options;
  private final Consumer<FeedbackMessage> loop;
  private final Consumer<OutputRecord> out;
  private final PublishedLinks published;
  private final EpochCutter cutter = new EpochCutter();
  private final OnePerTask<Message.Tally> arriving = new OnePerTask<>();
  private List<Message.Tally> tallies = List.of();
  private boolean busy;
  private long lastEpoch;

  public EpochLeader(
      LinkSet links,
      LinkRounds rounds,
      StageOptions options,
      Consumer<FeedbackMessage> loop,
      Consumer<OutputRecord> out) {
    this.links = links;
    this.rounds = rounds;
    this.options = options;
    this.loop = loop;
    this.out = out;
    published = new PublishedLinks(options, out);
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

  /** Takes what a decode task says of its progress. */
  public void hearDecoder(Message message) {
    if (message instanceof Message.Waiting waiting) {
      cutter.hear(waiting);
    } else if (message instanceof Message.Mark mark) {
      cutter.hear(mark);
    } else {
      Message.DecoderReady decoder = (Message.DecoderReady) message;
      cutter.hear(decoder);
      continueAfter(decoder.backlog().lastEpoch());
    }
  }

  /** Orders the next cut, if updates wait for one and nothing is under way. */
  public void cutIfFree() {
    if (!busy && rounds.tasks() > 0) {
      List<FeedbackMessage> orders = cutter.next();
      busy = !orders.isEmpty();
      orders.forEach(loop);
    }
  }

  /** Solves the cut that has just arrived, unless it holds only a part of the backlog. */
  public void startEpoch() {
    busy = cutter.isCaughtUp();
    if (busy) {
      SolverOptions solver = options.solver();
      rounds.begin(new EpochRun(++lastEpoch, solver.method(), links.solve(solver)));
    }
  }

  /** Takes what a source task has published, and tells whether the epoch can now end. */
  public boolean isLast(Message.Tally tally) {
    tallies = arriving.add(tally.task(), rounds.tasks(), tally);
    return !tallies.isEmpty();
  }

  /** Writes the links and the record that ends the epoch, and returns that record. */
  public Epoch endEpoch(List<String> removedLinks) throws IOException {
    EpochRun run = rounds.end();
    List<LinkStatus> statuses =
        links.finish(Vectors.sum(tallies.stream().map(Message.Tally::loads).toList()));
    long written = published.publish(run.number(), run.startedAt(), statuses, removedLinks);
    Epoch epoch = run.describe(tallies, published.checksum());
    epoch.setLinks(statuses.size());
    epoch.setLinksWritten(written);
    epoch.setUnit(links.settings().unit());
    epoch.setOffsets(cutter.offsets());
    epoch.setLagMillis(cutter.takeLag());
    byte[] value = options.encoding().write(epoch);
    out.accept(OutputRecord.of(Topic.EPOCHS, null, value, run.startedAt()));
    busy = false;
    return epoch;
  }
}
