package dev.weir.flink.epoch;

import dev.weir.flink.cut.CutPlanner;
import dev.weir.flink.cut.LeaseClock;
import dev.weir.flink.cut.Offsets;
import dev.weir.flink.feedback.Address;
import dev.weir.flink.message.FeedbackMessage;
import dev.weir.flink.message.Message;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Decides when the decode tasks end a cut, and knows what the cuts so far cover. Updates that
 * arrive during an epoch wait for the next cut, so a flood makes epochs larger but never stops
 * them.
 */
final class EpochCutter {
  private final CutPlanner planner;
  private final LeaseClock clock;
  private final OnePerTask<Address> ready = new OnePerTask<>();
  private final Offsets covered = new Offsets();
  private List<Address> decoders = List.of();
  private long[] cut = {};
  private long last;
  private long wanted = 1;
  private long nanos;
  private long oldest = Long.MAX_VALUE;
  private boolean changed = true;

  EpochCutter(CutPlanner planner) {
    this.planner = planner;
    clock = planner.clock();
  }

  /** Takes what a decode task or a source task says of its progress. */
  void receive(Message message) {
    if (message instanceof Message.Stable stable) {
      planner.receive(stable);
    } else if (message instanceof Message.BatchEdge edge) {
      planner.receive(edge, System.currentTimeMillis());
    } else if (message instanceof Message.Waiting waiting) {
      wanted = Math.max(wanted, waiting.cut());
    } else if (message instanceof Message.Mark mark) {
      covered.raise(mark.offsets());
      oldest = Math.min(oldest, mark.oldest());
      changed |= mark.needsSolve();
    } else if (message instanceof Message.CutApplied applied) {
      changed |= applied.changed();
      clock.expect(applied.nextExpiry());
    } else {
      Message.DecoderReady decoder = (Message.DecoderReady) message;
      planner.receive(decoder.backlog());
      decoders = ready.add(decoder.address().task(), decoder.address().tasks(), decoder.address());
    }
  }

  /** Returns the orders that end the next cut, or none if nothing calls for one or allows one. */
  List<FeedbackMessage> next(long now) {
    long[] latest = decoders.isEmpty() ? null : planner.latest().orElse(null);
    if (latest == null) {
      return List.of();
    }
    long time = clock.timeOf(latest, now);
    if (Arrays.equals(latest, cut) && wanted <= last && !clock.endsALease(time)) {
      return List.of();
    }
    cut = latest;
    last++;
    nanos = Math.max(nanos + 1, TimeUnit.MILLISECONDS.toNanos(time));
    clock.cutOrdered();
    return decoders.stream()
        .<FeedbackMessage>map(decoder -> new FeedbackMessage.Cut(decoder, last, cut, nanos))
        .toList();
  }

  /** Tells whether a cut could now cover more than the last one. */
  boolean canAdvance() {
    return planner.latest().filter(latest -> !Arrays.equals(latest, cut)).isPresent();
  }

  /** Returns the number of the last cut. */
  long last() {
    return last;
  }

  /** Looks after batches that are overdue, and returns when time alone may call for a cut. */
  long wakeAt(long now) {
    return Math.min(planner.boundOverdue(now), clock.wakeAt(now));
  }

  /** Ends the cut that has just arrived, and tells whether it holds whole batches only. */
  boolean end() {
    return planner.ended(cut, covered.toArray());
  }

  /** Tells whether the cuts since the last call did more than renew leases. */
  boolean takeChanged() {
    boolean was = changed;
    changed = false;
    return was;
  }

  /** Returns the time of the last cut, by which its leases were judged. */
  long time() {
    return TimeUnit.NANOSECONDS.toMillis(nanos);
  }

  List<Long> offsets() {
    return Arrays.stream(covered.toArray()).boxed().toList();
  }

  /** Returns the age of the oldest update since the last call, or 0 if there was none. */
  long takeLag() {
    long lag = Math.max(0, System.currentTimeMillis() - oldest);
    oldest = Long.MAX_VALUE;
    return lag;
  }
}
