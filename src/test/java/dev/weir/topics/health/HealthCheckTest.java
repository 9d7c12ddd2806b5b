package dev.weir.topics.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.avro.Epoch;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HealthCheckTest {
  private final HealthCheck checkup = new HealthCheck();

  private Health at(int second, long number, long lagMillis, long backlog) {
    Epoch epoch = new Epoch();
    epoch.setEpoch(number);
    epoch.setLagMillis(lagMillis);
    return checkup.judge(epoch, backlog, Duration.ofSeconds(second));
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
}
