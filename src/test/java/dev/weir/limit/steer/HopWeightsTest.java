package dev.weir.limit.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HopWeightsTest {
  @Test
  void simpleSplitsGetSmallWeightsAndACrumbGetsNone() {
    assertThat(HopWeights.nearest(Map.of("a", 30.0000001, "b", 10.0)))
        .isEqualTo(Map.of("a", 3, "b", 1));
    assertThat(HopWeights.nearest(Map.of("a", 0.999, "b", 0.001, "c", 0.0)))
        .isEqualTo(Map.of("a", 1));
    assertThat(HopWeights.nearest(Map.of("a", 0.997, "b", 0.003)))
        .isEqualTo(Map.of("a", 256, "b", 1));
  }

  @Test
  void noOtherPairOfWeightsComesNearer() {
    SplittableRandom random = new SplittableRandom(25);
    for (int trial = 0; trial < 200; trial++) {
      double share = random.nextDouble();
      double least = 1;
      for (int a = 0; a <= 256; a++) {
        for (int b = a == 0 ? 1 : 0; b <= 256; b++) {
          least = Math.min(least, Math.abs((double) a / (a + b) - share));
        }
      }
      Map<String, Integer> weights = HopWeights.nearest(Map.of("a", share, "b", 1 - share));
      double a = weights.getOrDefault("a", 0);
      assertThat(Math.abs(a / (a + weights.getOrDefault("b", 0)) - share))
          .isCloseTo(least, within(2e-6));
    }
  }

  @Test
  void manySharesAreEachMetWithinHalfAPercent() {
    SplittableRandom random = new SplittableRandom(26);
    for (int trial = 0; trial < 200; trial++) {
      Map<Integer, Double> shares = new HashMap<>();
      for (int hop = random.nextInt(16); hop >= 0; hop--) {
        shares.put(hop, Math.pow(random.nextDouble(), 3));
      }
      double total = shares.values().stream().mapToDouble(share -> share).sum();
      Map<Integer, Integer> weights = HopWeights.nearest(shares);
      double sum = weights.values().stream().mapToInt(weight -> weight).sum();
      assertThat(weights.values()).allMatch(weight -> weight >= 1 && weight <= 256);
      shares.forEach(
          (hop, share) ->
              assertThat(weights.getOrDefault(hop, 0) / sum)
                  .isCloseTo(share / total, within(0.005)));
    }
  }
}
