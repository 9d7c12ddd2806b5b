package dev.weir.format.units;

import dev.weir.model.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Prints rates and capacities with as many digits as a reader needs. */
public final class Amounts {
  private static final MathContext DIGITS = new MathContext(5);

  private Amounts() {}

  /** Returns a rate with the network's unit, if any; 2500 Mbit/s comes out as 2.5 Gbit/s. */
  public static String rate(double value, @Nullable String unit) {
    if (unit == null) {
      return number(value);
    }
    RateUnit known = RateUnit.named(unit);
    if (known == null) {
      return number(value) + " " + Text.printable(unit);
    }
    RateUnit shown = value == 0 ? known : known.readable(value);
    return number(known.convert(value, shown)) + " " + shown.label();
  }

  /** Returns five significant digits, with an exponent only for very large and small numbers. */
  public static String number(double value) {
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    double size = Math.abs(value);
    if (value == 0 || (size >= 1e-4 && size < 1e5)) {
      return rounded.toPlainString();
    }
    if (size >= 1e5 && size < 1e9) {
      return Long.toString(Math.round(value));
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
