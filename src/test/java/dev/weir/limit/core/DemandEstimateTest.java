package dev.weir.limit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Source;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DemandEstimateTest {
  private static final double CAPACITY = 100;

  private final Source source = Source.of("s", "a");
  private final DemandEstimate demand = new DemandEstimate();

  /** The source gets just what it last reported, as one with no weight does. */
  private double run(double rate, double wanted, int ticks) {
    double allowed = rate;
    for (int tick = 0; tick < ticks; tick++) {
      allowed = demand.update(source, CAPACITY, Math.min(wanted, allowed), wanted > allowed);
    }
    return allowed;
  }

  @Test
  void probesUpFromIdleAndDecaysToALittle() {
    double idle = run(0, 0, 3);
    assertThat(idle).isPositive().isLessThan(CAPACITY / 1000);
    assertThat(run(idle, 1e9, 5)).isEqualTo(CAPACITY);
    assertThat(run(CAPACITY, 10, 20)).isBetween(10.0, 21.0);
    assertThat(run(10, 0, 60)).isEqualTo(idle);
  }

  @Test
  void noiseOfATenthChangesTheReportOnceAtMost() {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            random
                .doubles(1000, 9.5, 10.5)
                .map(carried -> demand.update(source, CAPACITY, carried, false))
                .distinct())
        .hasSizeBetween(1, 2);
  }

  @Test
  void sourcesThatAreHeldBackAskInProportionToTheirWeightsWithinTheirBounds() {
    assertThat(new DemandEstimate().update(source.withWeight(3), CAPACITY, 99, true))
        .isEqualTo(300);
    assertThat(new DemandEstimate().update(source.withMaxRate(7), CAPACITY, 7, true)).isEqualTo(7);
    assertThat(new DemandEstimate().update(source.withDemand(4), CAPACITY, 0, false)).isEqualTo(4);
  }
}
