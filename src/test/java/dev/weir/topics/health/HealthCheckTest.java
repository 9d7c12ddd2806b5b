package dev.weir.topics.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.avro.Epoch;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthCheckTest {
  private final HealthCheck checkup = new HealthCheck();
  private boolean alive;

  private Health at(int second, long number, long lagMillis, long backlog) {
    Epoch epoch = new Epoch();
    epoch.setEpoch(number);
    epoch.setLagMillis(lagMillis);
    return checkup.judge(epoch, backlog, alive, Duration.ofSeconds(second));
  }

  @Test
  void anIdleJobIsNotBehind() {
    at(0, 1, 60_000, 0);

    assertThat(at(1000, 1, 60_000, 0)).isEqualTo(Health.LIVE);
    assertThat(at(1001, 1, 10, 5)).isEqualTo(Health.LIVE);
  }

  @Test
  void aBusyJobIsNotBehindWhileItsEpochsAreTimely() {
    assertThat(IntStream.range(0, 20).mapToObj(second -> at(second, second, 900, 1000)))
        .containsOnly(Health.LIVE);
    assertThat(at(20, 20, 9000, 1000).message()).contains("1,000 updates", "9 s late");
  }

  @Test
  void aJobThatLeavesAnUpdateWaitingIsBehindUntilItsNextEpoch() {
    at(0, 1, 0, 0);

    assertThat(at(4, 1, 0, 1)).isEqualTo(Health.LIVE);
    assertThat(at(7, 1, 0, 1).message()).contains("1 update is waiting", "7 s");
    assertThat(at(8, 2, 8000, 0)).isEqualTo(Health.LIVE);
  }

  @Test
  void aJobThatIsHeardIsBusyAndHasNotStopped() {
    at(0, 1, 0, 0);
    assertThat(at(6, 1, 0, 1).message()).contains("has stopped");
    alive = true;
    assertThat(at(7, 1, 0, 1).message()).contains("busy").doesNotContain("stopped");
  }

  /** In a history, o is optimal, x is at its limit, and r repeats an x for renewed leases. */
  @ParameterizedTest
  @CsvSource({
    "xxxxxxxxxxo, fine",
    "oxxxxxxxxx, warning",
    "xxxxxxoxxxxxx, warning",
    "oxrrrrrrrrrr, warning",
    "oxxxxxxxxxx, fault",
    "xxxxxrxxxxxr, fault"
  })
  void theTenthSolveInARowThatIsNotProvedIsAFault(String history, String verdict) {
    List<Epoch> epochs = history.chars().mapToObj(HealthCheckTest::epoch).toList();
    assertThat(
            HealthCheck.optimality(epochs)
                .map(found -> found.isFault() ? "fault" : "warning")
                .orElse("fine"))
        .isEqualTo(verdict);
  }

  private static Epoch epoch(int kind) {
    Epoch epoch = new Epoch();
    epoch.setMethod("newton");
    epoch.setStatus(kind == 'o' ? "optimal" : "round-limit");
    epoch.setEpochMillis(kind == 'r' ? 0 : 1);
    return epoch;
  }
}
