package dev.weir.web.edit;

import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import org.jspecify.annotations.Nullable;

/** Reads a rate from a box of the page, as one in a network file is read. */
final class TypedRate {
  private TypedRate() {}

  /** Returns the rate in the network's unit, or refuses text that could mean two things. */
  static double read(String field, String typed, @Nullable String unit) {
    String text = typed.strip();
    if (text.contains(",")) {
      throw new InvalidInputException(
          Text.quote(text)
              + " is unclear; write decimals with a point, and thousands without a comma");
    }
    if (text.startsWith("+")) {
      throw new InvalidInputException(
          Text.quote(text) + " is unclear; write the new " + field + ", and not the change");
    }
    Rate rate = Rate.parse(field, text, Notation.PLAIN);
    if (rate.unit() != null && (unit == null || RateUnit.named(unit) == null)) {
      throw new InvalidInputException(
          "the network's rates are not in bits or bytes, so write a plain number");
    }
    return rate.in(unit);
  }
}
