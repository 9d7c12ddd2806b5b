package dev.weir.format.units;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A capacity or demand as someone typed it.
 *
 * @param value the number
 * @param unit the unit after it; null for a plain number
 */
public record Rate(double value, @Nullable RateUnit unit) {
  /** Reads text such as {@code 40}, {@code 10G}, {@code 2.5 Gbit/s} or {@code OC-192}. */
  public static Rate parse(String field, String text, Notation notation) {
    String digits = digits(text);
    double value = notation.read(digits);
    String suffix = Words.trim(text.substring(digits.length()));
    RateUnit unit = RateUnit.named(suffix);
    if (Double.isNaN(value) || (unit == null && !suffix.isEmpty())) {
      Rate line = LineSpeeds.named(text, notation);
      if (line != null) {
        return line;
      }
      throw new InvalidInputException(
          field
              + " must be a number, or a rate such as 10G or 2.5 Mbit/s, but is "
              + Text.quote(text));
    }
    if (value < 0) {
      throw new InvalidInputException(field + " must not be negative, but is " + Text.quote(text));
    }
    return new Rate(value, unit);
  }

  /** Tells whether a text is a rate. */
  public static boolean isOne(String text, Notation notation) {
    try {
      return parse("", text, notation).value() >= 0;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  /** Returns the value in a network's unit, which a plain number has already. */
  public double in(@Nullable String networkUnit) {
    RateUnit target = networkUnit == null ? null : RateUnit.named(networkUnit);
    if (unit == null) {
      return value;
    }
    if (target == null) {
      throw new InvalidInputException(
          "the network's rates have no unit that Weir can convert to; give a plain number, or name their unit with --unit");
    }
    return unit.convert(value, target);
  }

  /** Returns the part of the text that comes before any unit. */
  public static String digits(String text) {
    int end = text.length();
    while (end > 0 && "0123456789.".indexOf(text.charAt(end - 1)) < 0) {
      end--;
    }
    return text.substring(0, end);
  }
}
