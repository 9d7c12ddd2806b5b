package dev.weir.topics.health;

import dev.weir.avro.Epoch;
import dev.weir.model.Labels;
import dev.weir.model.Method;
import dev.weir.model.Status;
import dev.weir.model.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Judges whether a job keeps up, by this process's clock alone. */
final class HealthCheck {
  private static final Duration BEHIND_AFTER = Duration.ofSeconds(5);

  /** A job at its limit goes on from where it was, so a few such epochs are normal. */
  private static final int UNPROVED_IN_A_ROW = 10;

  private long epoch = -1;
  private Duration waitingSince = Duration.ZERO;

  /**
   * Takes a reading.
   *
   * @param backlog the updates that the latest epoch does not cover
   * @param alive whether the job's heartbeat is heard
   * @param now the time since any fixed moment
   */
  Health judge(Epoch latest, long backlog, boolean alive, Duration now) {
    if (backlog == 0 || latest.getEpoch() != epoch) {
      epoch = latest.getEpoch();
      waitingSince = now;
    }
    Duration waited = now.minus(waitingSince);

    if (waited.compareTo(BEHIND_AFTER) >= 0) {
      return Health.of(
          Health.State.BEHIND,
          alive
              ? "The job is busy: %s, and it has ended no epoch for %,d s."
              : "The job is behind or has stopped: %s, and it has written no epoch for %,d s.",
          JobProbe.waiting(backlog),
          waited.toSeconds());
    }
    if (backlog > 0 && latest.getLagMillis() >= BEHIND_AFTER.toMillis()) {
      return Health.of(
          Health.State.BEHIND,
          "The job is behind: %s, and its last epoch was %,d s late.",
          JobProbe.waiting(backlog),
          latest.getLagMillis() / 1000);
    }
    return Health.LIVE;
  }

  /** Judges whether the last of these epochs has rates that are proved optimal, or soon will. */
  static Optional<Health> optimality(List<Epoch> recent) {
    Epoch last = recent.isEmpty() ? null : recent.get(recent.size() - 1);
    // The incremental method has no test of optimality, and always runs to its limit.
    if (last == null || isOptimal(last) || last.getMethod().equals(Labels.of(Method.INCREMENTAL))) {
      return Optional.empty();
    }
    int unproved = 0;
    for (Epoch each : recent) {
      // An epoch that only covers renewed leases repeats the status of the last solve.
      unproved = isOptimal(each) ? 0 : unproved + (each.getEpochMillis() > 0 ? 1 : 0);
    }
    return Optional.of(
        unproved < UNPROVED_IN_A_ROW
            ? Health.of(
                Health.State.LIVE,
                "The last epoch ended as %s, so its rates are safe but not proved optimal.",
                Text.printable(last.getStatus()))
            : Health.of(
                Health.State.BEHIND,
                "The last %,d epochs are not proved optimal: the last ended as %s, with a residual of %.1e. Their rates are safe. Raise weir.rounds or weir.time-limit, or loosen weir.tolerance.",
                unproved,
                Text.printable(last.getStatus()),
                last.getResidual()));
  }

  private static boolean isOptimal(Epoch epoch) {
    return epoch.getStatus().equals(Labels.of(Status.OPTIMAL));
  }
}
