package dev.weir.limit.core;

import dev.weir.limit.core.Shaper.Grant;
import dev.weir.model.Allocation;
import dev.weir.topics.codec.Stamped;
import dev.weir.topics.live.ChangeTable;
import dev.weir.topics.live.TopologyReplica;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps every source's {@link RateSchedule}, and has the shaper follow them. */
final class RateKeeper {
  private final Shaper shaper;
  private final long holdNanos;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Set<Entry> moving = new HashSet<>();
  private final GivenRoutes givenRoutes = new GivenRoutes(this::keeps);
  private double bytesPerUnit = Double.NaN;

  private boolean hasNewcomers;
  private boolean isApplying;
  private boolean closed;

  private static final class Entry {
    private final Enrolment source;
    private final RateSchedule schedule;
    private Grant applied;

    Entry(Enrolment source) {
      this.source = source;
      applied = Grant.of(source.start());
      schedule = new RateSchedule(applied);
    }
  }

  RateKeeper(Shaper shaper, Duration hold) {
    this.shaper = shaper;
    holdNanos = hold.toNanos();
  }

  synchronized void add(Enrolment source) {
    entries.put(source.id(), new Entry(source));
    hasNewcomers = true;
  }

  synchronized void remove(String id) {
    moving.remove(entries.remove(id));
  }

  private synchronized boolean keeps(String id) {
    return entries.containsKey(id);
  }

  /** Returns a new reader of the topology, or null if the shaper has no use for one. */
  @Nullable TopologyReplica newReplica() {
    givenRoutes.undefineAll();
    return shaper.needsGivenRoutes() ? new TopologyReplica(givenRoutes) : null;
  }

  /** Tells whether a source was added since the last whole epoch. */
  synchronized boolean hasNewcomers() {
    return hasNewcomers;
  }

  synchronized Grant applied(String id) {
    Entry entry = entries.get(id);
    return entry == null ? Grant.of(0) : entry.applied;
  }

  /** Takes a record of an epoch that is not yet whole. */
  synchronized void announce(String id, Stamped<Allocation> record) {
    Entry entry = entries.get(id);
    if (entry != null && !Double.isNaN(bytesPerUnit)) {
      entry.schedule.announce(record.epoch(), grant(entry, record.value()).rate());
      wake(entry);
    }
  }

  /** Takes a whole epoch, whose rates are in a unit of so many bytes a second. */
  synchronized void confirm(long epoch, double unit, ChangeTable<Allocation> allocations) {
    bytesPerUnit = unit;
    hasNewcomers = false;
    if (Double.isNaN(unit)) {
      return;
    }
    long dueAt = System.nanoTime() + holdNanos;
    for (Entry entry : entries.values()) {
      if (entry.schedule.confirm(
          epoch, grant(entry, allocations.shown(entry.source.id())), dueAt)) {
        wake(entry);
      }
    }
  }

  private Grant grant(Entry entry, @Nullable Allocation allocation) {
    if (allocation == null) {
      return Grant.of(entry.source.fallback().applyAsDouble(bytesPerUnit));
    }
    List<Double> parts = Objects.requireNonNullElse(allocation.routeRates(), List.of(1.0));
    double sum = parts.stream().mapToDouble(Double::doubleValue).sum();
    return new Grant(
        allocation.rate() * bytesPerUnit,
        parts.stream().map(part -> sum > 0 ? part / sum : 0).toList(),
        Objects.requireNonNullElse(allocation.routes(), givenRoutes.of(entry.source.id())));
  }

  private void wake(Entry entry) {
    moving.add(entry);

    notifyAll();
  }

  /** Applies changes as they fall due, until it is closed. */
  void run() throws InterruptedException {
    for (Map<String, Grant> due = awaitChanges(); !due.isEmpty(); due = awaitChanges()) {
      shaper.apply(due);
    }
  }

  private synchronized Map<String, Grant> awaitChanges() throws InterruptedException {
    Map<String, Grant> changes = new HashMap<>();
    isApplying = false;
    while (changes.isEmpty() && !closed) {
      long now = System.nanoTime();
      long wait = Long.MAX_VALUE;
      for (Iterator<Entry> each = moving.iterator(); each.hasNext(); ) {
        Entry entry = each.next();
        Grant grant = entry.schedule.inForce(now);
        if (!grant.equals(entry.applied)) {
          entry.applied = grant;
          changes.put(entry.source.id(), grant);
        }
        OptionalLong due = entry.schedule.nextDue();
        if (due.isPresent()) {
          wait = Math.min(wait, due.getAsLong() - now);
        } else {
          each.remove();
        }
      }
      if (changes.isEmpty()) {
        notifyAll();
        TimeUnit.NANOSECONDS.timedWait(this, wait);
      }
    }
    isApplying = true;
    return changes;
  }

  /** Waits at most so long until the shaper has every grant that is known. */
  synchronized void awaitSettled(Duration patience) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    while ((isApplying || !moving.isEmpty()) && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }
}
