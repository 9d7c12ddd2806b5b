package dev.weir.limit.core;

import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A source that a {@link Governor} looks after. Its functions take the bytes a second in one unit
 * of the network's rates, which is known only once an epoch has been read.
 *
 * @param start the bytes a second that are in force already
 * @param fallback the bytes a second while it has no allocation
 * @param report the source to write with the measured demand; null if somebody else writes it
 */
public record Enrolment(
    String id,
    double start,
    DoubleUnaryOperator fallback,
    @Nullable DoubleFunction<Source> report) {
  /** The fallback where none is given, in bytes a second: 1 Mbit/s. */
  public static final double DEFAULT_FALLBACK = 125_000;

  private static final double DEFAULT_TTL = 15;
  private static final double LEAST_TTL = 2;

  /** Returns a source with a lease that a limiter can keep up, or refuses its own. */
  public static Source leased(Source source) {
    if (source.ttl() < LEAST_TTL) {
      throw new InvalidInputException(
          "source " + Text.quote(source.id()) + ": a limiter needs a ttl of at least 2 seconds");
    }
    return source.ttl() == Source.NO_LEASE ? source.withTtl(DEFAULT_TTL) : source;
  }

  /** Returns the bytes a second in a network's unit. With none it is bit/s; if unknown, NaN. */
  public static double bytesIn(@Nullable String unit) {
    RateUnit known = unit == null ? RateUnit.BIT : RateUnit.named(unit);
    return known == null ? Double.NaN : known.convert(1, RateUnit.BYTE);
  }
}
