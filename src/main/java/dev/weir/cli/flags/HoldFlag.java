package dev.weir.cli.flags;

import dev.weir.limit.core.Governor;
import java.time.Duration;
import picocli.CommandLine.Option;

/** How long an agent waits before it takes more of a link. */
public final class HoldFlag {
  @Option(
      names = "--hold",
      paramLabel = "MILLIS",
      description =
          "How long a rise or a new split waits, so that other limiters fall first (default 250).")
  private long millis = Governor.DEFAULT_HOLD.toMillis();

  public Duration duration() {
    return Governor.checked(Duration.ofMillis(millis));
  }
}
