package dev.weir.web.view;

import dev.weir.format.units.RateUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares rates across a change of the network's unit. */
public final class Units {
  private Units() {}

  /** Returns a rate in another unit, or null if the two units have no known ratio. */
  public static @Nullable Double convert(double rate, @Nullable String from, @Nullable String to) {
    if (Objects.equals(from, to)) {
      return rate;
    }
    RateUnit given = from == null ? null : RateUnit.named(from);
    RateUnit wanted = to == null ? null : RateUnit.named(to);
    return given == null || wanted == null ? null : given.convert(rate, wanted);
  }
}
