package dev.weir.format.fields;

import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the routing costs of one file: all plain numbers, all delays, or all lengths. */
final class CostValues {
  private record Unit(String base, String factor) {}

  private static final Unit PLAIN = new Unit("", "1");

  /** The keys are folded, which makes the micro sign a Greek mu. */
  private static final Map<String, Unit> UNITS =
      Map.of(
          "", PLAIN,
          "ns", new Unit("ms", "1e-6"),
          "us", new Unit("ms", "1e-3"),
          "\u03bcs", new Unit("ms", "1e-3"),
          "ms", new Unit("ms", "1"),
          "msec", new Unit("ms", "1"),
          "s", new Unit("ms", "1e3"),
          "m", new Unit("km", "1e-3"),
          "km", new Unit("km", "1"),
          "mi", new Unit("km", "1.609344"));

  private static final String REMEDY = "; --route-by chooses another routing cost, or hops";

  private @Nullable Unit firstUnit;
  private String firstText = "";

  /** Returns a cost as it is, or in milliseconds or kilometres. */
  double read(String name, String text, Notation notation) {
    String digits = Rate.digits(text);
    double value = notation.read(digits);
    String suffix = Words.trim(text.substring(digits.length()));
    // A capital M is a million.
    Unit unit = suffix.equals("M") ? null : UNITS.get(Words.folded(suffix));
    if (Double.isNaN(value) || unit == null) {
      throw new InvalidInputException(
          Text.brief(name) + " must be a number, but is " + Text.quote(text) + REMEDY);
    }
    if (value != 0 && firstUnit == null) {
      firstUnit = unit;
      firstText = text;
    } else if (value != 0 && firstUnit != null && !firstUnit.base().equals(unit.base())) {
      throw new InvalidInputException(
          "%s has both %s and %s, whose units cannot be compared%s"
              .formatted(Text.brief(name), Text.quote(firstText), Text.quote(text), REMEDY));
    }
    return unit.equals(PLAIN)
        ? value
        : BigDecimal.valueOf(value).multiply(new BigDecimal(unit.factor())).doubleValue();
  }
}
