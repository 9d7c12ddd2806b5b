package dev.weir.format.units;

import dev.weir.model.InvalidInputException;
import dev.weir.model.json.RateSyntax;
import dev.weir.model.text.Words;
import org.jspecify.annotations.Nullable;

/** Brings the rates of one file into one unit, and refuses plain numbers among typed units. */
public final class FileRates implements RateSyntax {
  private @Nullable RateUnit plainUnit;
  private @Nullable RateUnit typedUnit;
  private boolean stated;
  private double firstPlain;
  private String firstTyped = "";

  /** Takes the unit of plain numbers in case the file states none. */
  public FileRates(@Nullable RateUnit assumed) {
    plainUnit = assumed;
  }

  /** Records that the file says what its plain numbers mean. */
  public void state(RateUnit unit) {
    plainUnit = unit;
    stated = true;
    refuseMix();
  }

  public boolean isStated() {
    return stated;
  }

  /** Whether the file has had a number with a unit of its own. */
  public boolean hasTypedNumbers() {
    return typedUnit != null;
  }

  /** Whether the file has had a plain number that nothing explains. */
  public boolean hasBareNumbers() {
    return firstPlain != 0 && plainUnit == null;
  }

  @Override
  public double plain(double value) {
    // Zero is the same in every unit.
    if (firstPlain == 0 && value != 0) {
      firstPlain = value;
      refuseMix();
    }
    return value;
  }

  @Override
  public double ofText(String field, String text) {
    Rate rate = Rate.parse(field, Words.trim(text), Notation.PLAIN);
    return of(rate);
  }

  /** Returns the rate in the unit of this file. */
  public double of(Rate rate) {
    RateUnit given = rate.unit();
    if (given == null) {
      return plain(rate.value());
    }
    RateUnit target = typedUnit;
    if (target == null) {
      target = plainUnit == null ? RateUnit.BIT : plainUnit;
      typedUnit = target;
      firstTyped = Amounts.number(rate.value()) + " " + given.label();
      refuseMix();
    }
    return given.convert(rate.value(), target);
  }

  /** Reads a rate from a file that a program wrote. */
  public double parse(String field, String text) {
    return of(Rate.parse(field, text, Notation.PLAIN));
  }

  /** Returns the unit of the values that were handed out; null if nothing says. */
  public @Nullable RateUnit unit() {
    return typedUnit == null ? plainUnit : typedUnit;
  }

  /** Whether a plain number has a meaning here, as it has not beside 10G alone. */
  public boolean explainsPlainNumbers() {
    return plainUnit != null;
  }

  private void refuseMix() {
    if (firstPlain != 0 && typedUnit != null && typedUnit != plainUnit) {
      throw mixed(Amounts.number(firstPlain), firstTyped);
    }
  }

  public static InvalidInputException mixed(String plain, String typed) {
    return new InvalidInputException(
        "plain numbers ("
            + plain
            + ") are mixed with numbers that have units ("
            + typed
            + "); give them all units, or name the unit of the plain ones with --unit");
  }
}
