package dev.weir.format.fields;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import dev.weir.model.text.Words;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column or attribute that gives the unit of the plain rates beside it, row by row. */
public final class UnitColumn {
  private static final Pattern NAMES =
      Pattern.compile(
          "(link|port)?(capacity|bandwidth|bw|speed|rate|demand|traffic)?units?(ofmeasure)?|uom");

  /** "Unit" may also be a department or a place in a rack, and "m" is for metres. */
  private static final Pattern OF_RATE =
      Pattern.compile("[kKMGT]|(?i:[kmgt]i?b(it|yte)?s?|[kmgt]?i?b(it|yte)?s?(ps|/s.*| per .*))");

  private final Draft draft;
  private final int place;

  /** Finds the column, if there is one. A unit that all rows have becomes the file's. */
  public UnitColumn(Headings headings, List<LinkFields.Values> rows, Draft draft) {
    this.draft = draft;
    // The Topology Zoo's LinkSpeedUnits belongs to LinkSpeed, and LinkSpeedRaw is read in its
    // place.
    boolean isZoo =
        IntStream.range(0, headings.size()).anyMatch(i -> headings.key(i).equals("linkspeedraw"));
    IntStream likely =
        IntStream.range(0, headings.size())
            .filter(i -> !isZoo && headings.isFree(i) && NAMES.matcher(headings.key(i)).matches())
            .filter(i -> rows.stream().anyMatch(row -> OF_RATE.matcher(row.get(i)).matches()));
    place = IntStream.concat(IntStream.of(headings.chosen("unit")), likely).findFirst().orElse(-1);
    RateUnit first = place < 0 || rows.isEmpty() ? null : RateUnit.named(rows.get(0).get(place));
    if (first != null
        && !draft.rates.isStated()
        && rows.stream().allMatch(row -> RateUnit.named(row.get(place)) == first)) {
      draft.rates.state(first);
    }
  }

  /** Returns the column's place, or -1. */
  public int place() {
    return place;
  }

  /** Returns a rate of a row in the file's unit. Its own unit counts first. */
  public double convert(Rate rate, @Nullable RateUnit ofHeading, LinkFields.Values row) {
    if (rate.unit() != null) {
      return draft.rates.of(rate);
    }
    RateUnit ofRow =
        place < 0 || Words.isGap(row.get(place)) ? null : RateUnit.parse(row.get(place));
    if (ofRow != null && ofHeading != null && ofRow != ofHeading) {
      throw new InvalidInputException(
          "the row's unit is " + ofRow.label() + ", but the heading's is " + ofHeading.label());
    }
    return draft.rates.of(new Rate(rate.value(), ofRow == null ? ofHeading : ofRow));
  }
}
