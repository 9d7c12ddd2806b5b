package dev.weir.flink.cut;

import dev.weir.flink.message.Message;
import dev.weir.flink.message.TopologyInput;
import dev.weir.topics.codec.BatchMark;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the latest offsets at which a cut tears no batch.
 *
 * <p>A cut starts in each partition from the last stable offset that has been read. No transaction
 * straddles such an offset unless another overlaps it. It then moves back before each marked batch
 * that it would tear, until it tears none. So batches that overlap go into an epoch together.
 *
 * <p>Compaction can erase a mark. But a batch shows only once all of it is written, so it ends no
 * later than the topic does at any time after it was first seen.
 */
public final class CutPlanner {
  /** A batch whose marks are all there is complete well within this. */
  private static final long OVERDUE_MILLIS = 300;

  private static final long POLL_MILLIS = 50;

  private final Supplier<CompletableFuture<long[]>> logEnds;
  private final LeaseClock clock;
  private final Offsets stable = new Offsets();
  private final Offsets floor = new Offsets();
  private final Map<Long, BatchSpan> incomplete = new LinkedHashMap<>();
  private final List<BatchSpan> spans = new ArrayList<>();
  private List<BatchSpan> asked = List.of();
  private @Nullable CompletableFuture<long[]> answer;

  /**
   * Starts with the batches that a checkpoint fell within.
   *
   * @param logEnds asks where the partitions end
   */
  public CutPlanner(Iterable<long[]> saved, Supplier<CompletableFuture<long[]>> logEnds) {
    this.logEnds = logEnds;
    clock = new LeaseClock(logEnds);
    saved.forEach(span -> track(BatchSpan.restore(span)));
  }

  /** Returns what gives each cut its time. */
  public LeaseClock clock() {
    return clock;
  }

  /** Returns the batches that have been read in part. */
  public List<long[]> save() {
    return incomplete.values().stream().map(BatchSpan::save).toList();
  }

  private BatchSpan track(BatchSpan span) {
    incomplete.put(span.id(), span);
    spans.add(span);
    return span;
  }

  /** Allows no cut within the backlog, since rates for half a network would overload the whole. */
  public void receive(TopologyInput.Backlog backlog) {
    clock.startAt(backlog.completeUntil());
    floor.raise(backlog.ends());
    floor.raise(backlog.restored());
    for (int partition = 0; partition < backlog.restored().length; partition++) {
      // The source says nothing of a partition in which it has nothing left to read.
      if (backlog.restored()[partition] >= Offsets.at(backlog.ends(), partition)) {
        stable.raise(partition, backlog.restored()[partition]);
      }
    }
  }

  public void receive(Message.Stable read) {
    stable.raise(read.partition(), read.offset());
  }

  public void receive(Message.BatchEdge edge, long now) {
    BatchMark mark = edge.mark();
    BatchSpan span = incomplete.get(mark.batch());
    if (span == null) {
      span = track(new BatchSpan(mark.batch(), mark.partitions(), now));
    }
    span.add(edge.partition(), edge.offset(), mark.last());
    if (span.isComplete()) {
      incomplete.remove(mark.batch());
    }
    // The stable offsets that the source happens to see need not match across partitions.
    stable.raise(edge.partition(), mark.last() ? edge.offset() + 1 : 0);
  }

  /** Returns the latest cut, or nothing while every cut that is still possible tears a batch. */
  public Optional<long[]> latest() {
    long[] least = floor.toArray();
    long[] cut = stable.toArray();
    boolean moved = true;
    while (moved && Offsets.reach(cut, least)) {
      moved = false;
      for (int i = spans.size() - 1; i >= 0; i--) {
        moved |= spans.get(i).pushBack(cut);
      }
    }
    return moved ? Optional.empty() : Optional.of(cut);
  }

  /**
   * Learns how far the decode tasks had passed records on when they ended a cut, and tells whether
   * they kept to it. A checkpoint or a full buffer makes them go further.
   */
  public boolean ended(long[] cut, long[] passed) {
    floor.raise(passed);
    if (!Offsets.reach(cut, passed)) {
      return false;
    }
    spans.removeIf(span -> span.liesBefore(cut));
    incomplete.values().removeIf(span -> span.liesBefore(cut));
    return true;
  }

  /** Finds a bound for the batches whose ends are overdue, and returns when to call again. */
  public long boundOverdue(long now) {
    if (answer != null) {
      if (!answer.isDone()) {
        return now + POLL_MILLIS;
      }
      long[] ends = answer.exceptionally(failure -> null).join();
      answer = null;
      if (ends == null) {
        return now + 1000;
      }
      asked.forEach(span -> span.bound(ends));
    }
    if (incomplete.isEmpty() || !Offsets.reach(stable.toArray(), floor.toArray())) {
      return Long.MAX_VALUE;
    }
    asked = incomplete.values().stream().filter(span -> !span.isBounded()).toList();
    if (asked.isEmpty()) {
      return Long.MAX_VALUE;
    }
    long due = asked.get(0).seenAt() + OVERDUE_MILLIS;
    if (due > now) {
      return due;
    }
    answer = logEnds.get();
    return now + POLL_MILLIS;
  }
}
