package dev.weir.limit.core;

import dev.weir.limit.core.Shaper.Grant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The rate in force for one source: the lowest from the last epoch that has been whole for the
 * hold, up to the latest record that has arrived.
 *
 * <p>If no limiter hears of an epoch later than another by more than the hold, those spans have an
 * epoch in common. Every rate in force is then at most that epoch's, and so the links hold.
 */
final class RateSchedule {
  private final Deque<Step> steps = new ArrayDeque<>();
  private final TreeMap<Long, Double> announced = new TreeMap<>();
  private long confirmed;

  /** A grant, and the time on the caller's clock from which earlier ones no longer count. */
  private record Step(Grant grant, long dueAt) {}

  RateSchedule(Grant first) {
    steps.add(new Step(first, 0));
  }

  /** Takes a rate of an epoch that is not yet whole. */
  void announce(long epoch, double rate) {
    announced.merge(epoch, rate, Math::min);
  }

  /** Takes the grant of a whole epoch, and tells whether that is news. */
  boolean confirm(long epoch, Grant grant, long dueAt) {
    // A lower number is of topics that were made anew.
    Map<Long, Double> settled = epoch < confirmed ? announced : announced.headMap(epoch, true);
    confirmed = epoch;
    if (settled.isEmpty() && steps.getLast().grant().equals(grant)) {
      return false;
    }
    double lowest = settled.values().stream().reduce(grant.rate(), Math::min);
    settled.clear();
    if (lowest < grant.rate()) {
      steps.add(new Step(Grant.of(lowest), dueAt));
    }
    steps.add(new Step(grant, dueAt));
    return true;
  }

  Grant inForce(long now) {
    Step held = steps.removeFirst();
    while (!steps.isEmpty() && steps.getFirst().dueAt() - now <= 0) {
      held = steps.removeFirst();
    }
    steps.addFirst(held);
    double rate =
        Stream.concat(steps.stream().map(step -> step.grant().rate()), announced.values().stream())
            .reduce(held.grant().rate(), Math::min);
    return new Grant(rate, held.grant().split(), held.grant().routes());
  }

  /** Returns when time alone next changes the grant in force. */
  OptionalLong nextDue() {
    return steps.stream().skip(1).mapToLong(Step::dueAt).findFirst();
  }
}
