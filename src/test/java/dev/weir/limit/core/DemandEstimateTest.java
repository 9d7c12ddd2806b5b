package dev.weir.limit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.allocation.LocalEngine;
import dev.weir.model.Allocation;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    assertThat(new DemandEstimate().update(source.withDemand(4), CAPACITY, 0, false)).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"20, 15, 7.5, 7.5", "6, 16, 8, 6"})
  void aMaxRateCostsAHeldBackSourceNothingUntilItIsReached(
      double maxRate, double a, double b, double c) {
    List<Source> sources =
        Stream.of(
                source.withId("a").withWeight(2),
                source.withId("b"),
                source.withId("c").withMaxRate(maxRate))
            .map(one -> one.withDemand(new DemandEstimate().update(one, 30, 29, true)))
            .toList();
    Result result =
        LocalEngine.solve(
            new Network(Settings.DEFAULT, List.of(new Link("a", 30)), sources, List.of()));
    assertThat(result.sources().stream().mapToDouble(Allocation::rate).toArray())
        .containsExactly(new double[] {a, b, c}, within(1e-6));
  }
}
