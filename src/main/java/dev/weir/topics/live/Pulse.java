package dev.weir.topics.live;

import dev.weir.avro.Epoch;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a job's heartbeats say of it. The job's clock may differ from the reader's, so a job counts
 * as alive when a heartbeat arrives, and as dead when the reader has listened in vain.
 */
public final class Pulse {
  /** A job that is not heard for this long counts as gone. */
  public static final Duration SILENCE = Duration.ofSeconds(5);

  /** Whether a job runs. */
  public enum State {
    /** It has not been listened to for long enough. */
    UNSURE,
    /** No job has written a heartbeat, or the reader may not see it. */
    UNHEARD,
    /** It runs, but has not ended an epoch since it started. */
    STARTING,
    ALIVE,
    /** It said that it stops. */
    STOPPED,
    /** Its heartbeats have ceased. */
    SILENT;

    public boolean isRunning() {
      return this == STARTING || this == ALIVE;
    }

    public boolean isGone() {
      return this == STOPPED || this == SILENT;
    }
  }

  private @Nullable Heartbeat last;
  private @Nullable Heartbeat other;
  private long rivalUntil;
  private boolean heard;
  private long silentNanos;

  void take(Heartbeat beat, boolean isNew) {
    Heartbeat before = last;
    if (before != null && !beat.job().equals(before.job())) {
      if (other != null && other.job().equals(beat.job()) && !other.stopped() && !beat.stopped()) {
        rivalUntil = beat.time() + SILENCE.toMillis();
      }
      other = before;
    }
    // A task that was given up says so late, when its successor already runs.
    if (before == null || !beat.stopped() || beat.startedAt() >= before.startedAt()) {
      last = beat;
      heard |= isNew;
      silentNanos = isNew ? 0 : silentNanos;
    }
  }

  /** Takes an epoch. One that came long after the last heartbeat is from a job that has none. */
  void take(Epoch epoch) {
    if (last != null && epoch.getStartedAt() > last.time() + 2 * SILENCE.toMillis()) {
      last = null;
    }
  }

  void listened(long nanos) {
    silentNanos += nanos;
  }

  public State state() {
    if (last == null) {
      return State.UNHEARD;
    }
    if (last.stopped()) {
      return State.STOPPED;
    }
    if (silentNanos > SILENCE.toNanos()) {
      return State.SILENT;
    }
    return !heard ? State.UNSURE : last.epoch() == null ? State.STARTING : State.ALIVE;
  }

  /** Returns the state for a reader that cannot wait, and so must trust the job's clock. */
  public State guess() {
    if (last == null || state() != State.UNSURE) {
      return state();
    }
    boolean old = System.currentTimeMillis() - last.time() > 2 * SILENCE.toMillis();
    return old ? State.SILENT : State.ALIVE;
  }

  public @Nullable Heartbeat last() {
    return last;
  }

  /** Returns the id of a second job whose heartbeats alternate with those of the last, or null. */
  public @Nullable String rival() {
    return last != null && other != null && last.time() < rivalUntil ? other.job() : null;
  }
}
