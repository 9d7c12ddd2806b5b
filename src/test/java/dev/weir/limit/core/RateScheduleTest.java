package dev.weir.limit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.limit.core.Shaper.Grant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateScheduleTest {
  private static final int HOLD = 20;

  @Test
  void aFallAppliesOnItsRecordAndARiseAfterTheWholeEpochAndTheHold() {
    RateSchedule schedule = new RateSchedule(Grant.of(5));
    schedule.announce(1, 3);
    assertThat(schedule.inForce(0).rate()).isEqualTo(3);
    schedule.confirm(1, Grant.of(3), HOLD);
    schedule.announce(2, 9);
    assertThat(schedule.inForce(1000).rate()).isEqualTo(3);
    schedule.confirm(2, Grant.of(9), 1000 + HOLD);
    assertThat(schedule.inForce(1000 + HOLD - 1).rate()).isEqualTo(3);
    assertThat(schedule.inForce(1000 + HOLD).rate()).isEqualTo(9);
    assertThat(schedule.nextDue()).isEmpty();
  }

  @Test
  void aFallOfAnEpochThatNeverEndsIsUndoneByTheNextWholeOne() {
    RateSchedule schedule = new RateSchedule(Grant.of(5));
    schedule.announce(7, 1);
    schedule.confirm(8, Grant.of(5), HOLD);
    assertThat(schedule.inForce(HOLD - 1).rate()).isEqualTo(1);
    assertThat(schedule.inForce(HOLD).rate()).isEqualTo(5);
    schedule.announce(9, 2);
    schedule.confirm(1, Grant.of(4), 2 * HOLD);
    assertThat(schedule.inForce(2 * HOLD).rate()).isEqualTo(4);
  }

  /** Each limiter hears of each epoch after a delay of its own, and may skip epochs. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void limitersThatLagByLessThanTheHoldNeverExceedTheLink(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int period = 1 + random.nextInt(2 * HOLD);
    List<double[]> epochs = Stream.generate(() -> shares(random)).limit(200).toList();
    List<RateSchedule> limiters =
        Stream.generate(() -> new RateSchedule(Grant.of(0))).limit(4).toList();
    int[] heard = new int[limiters.size()];
    double sum = 0;
    for (int now = 0; now < epochs.size() * period + 2 * HOLD; now++) {
      sum = 0;
      for (int i = 0; i < heard.length; i++) {
        RateSchedule limiter = limiters.get(i);
        int lag = random.nextInt(30) == 0 ? 0 : HOLD;
        while (heard[i] < epochs.size() && heard[i] * period + lag <= now) {
          double rate = epochs.get(heard[i])[i];
          limiter.announce(++heard[i], rate);
          if (random.nextBoolean() || heard[i] == epochs.size()) {
            limiter.confirm(heard[i], Grant.of(rate), now + HOLD);
          }
        }
        sum += limiter.inForce(now).rate();
      }
      assertThat(sum).isLessThanOrEqualTo(1 + 1e-12);
    }
    assertThat(sum).isCloseTo(1, within(1e-12));
  }

  private static double[] shares(SplittableRandom random) {
    double[] parts = random.doubles(4).map(part -> Math.pow(part, 4)).toArray();
    double sum = Arrays.stream(parts).sum();
    return Arrays.stream(parts).map(part -> part / sum).toArray();
  }
}
