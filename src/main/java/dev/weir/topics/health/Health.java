package dev.weir.topics.health;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Whether a job's rates are current, or one reason why they may not be.
 *
 * @param message what is wrong, for people; empty when nothing is
 */
public record Health(State state, String message) {
  public static final Health LIVE = new Health(State.LIVE, "");

  /** The kinds of health, from best to worst. */
  public enum State {
    /** The job keeps up. A message is a warning. */
    LIVE,
    /** The topics are being read. */
    LOADING,
    /** No job runs. */
    STOPPED,
    /** Updates are waiting for the job. */
    BEHIND,
    /** The topics cannot be read. */
    OFFLINE
  }

  public static Health of(State state, String format, Object... values) {
    return new Health(state, String.format(Locale.ROOT, format, values));
  }

  public static Health offline(@Nullable String cause) {
    return of(State.OFFLINE, "Cannot read the topics: %s.", String.valueOf(cause));
  }

  /** Tells whether it is more than a warning. */
  public boolean isFault() {
    return state != State.LIVE;
  }

  /** Returns the worst state of these, with all their messages. */
  public static Health join(List<Health> problems) {
    return new Health(
        problems.stream().map(Health::state).max(Comparator.naturalOrder()).orElse(State.LIVE),
        problems.stream().map(Health::message).collect(Collectors.joining(" ")));
  }
}
