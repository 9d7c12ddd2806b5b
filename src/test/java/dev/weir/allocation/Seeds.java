package dev.weir.allocation;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/** Runs a property on seeded cases, and names the seed that fails. */
final class Seeds {
  private Seeds() {}

  static void forSeeds(int count, LongConsumer check) {
    LongStream.range(0, count)
        .forEach(
            seed ->
                assertThatCode(() -> check.accept(seed))
                    .as("seed %d", seed)
                    .doesNotThrowAnyException());
  }
}
