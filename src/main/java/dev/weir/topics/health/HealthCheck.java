package dev.weir.topics.health;

import dev.weir.avro.Epoch;
import java.time.Duration;

/** Judges whether a job keeps up, by this process's clock alone. */
final class HealthCheck {
  private static final Duration BEHIND_AFTER = Duration.ofSeconds(5);

  private long epoch = -1;
  private Duration waitingSince = Duration.ZERO;

  /**
   * Takes a reading.
   *
   * @param backlog the updates that the latest epoch does not cover
   * @param now the time since any fixed moment
   */
  Health judge(Epoch latest, long backlog, Duration now) {
    if (backlog == 0 || latest.getEpoch() != epoch) {
      epoch = latest.getEpoch();
      waitingSince = now;
    }
    Duration waited = now.minus(waitingSince);

    if (waited.compareTo(BEHIND_AFTER) >= 0) {
      return Health.of(
          Health.State.BEHIND,
          "The job is behind or has stopped: %s, and it has written no epoch for %,d s.",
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
}
