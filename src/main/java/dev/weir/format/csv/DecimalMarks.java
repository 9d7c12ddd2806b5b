package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.Amounts;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds out from the numbers of a table whether 1,250 is near one or above a thousand. */
final class DecimalMarks {
  private record Sample(String text, int line) {}

  private @Nullable Sample point;
  private @Nullable Sample comma;
  private @Nullable Sample either;

  /** Returns the notation that the user gave, or else that of the columns at these places. */
  static Notation of(List<Row> rows, IntStream places, char delimiter, Draft draft) {
    Notation given = draft.options.notation();
    if (given != null) {
      return given;
    }
    DecimalMarks marks = new DecimalMarks();
    int[] numbers = places.filter(place -> place >= 0).toArray();
    for (Row row : rows) {
      Arrays.stream(numbers).forEach(place -> marks.see(row.cell(place), row.line()));
    }
    return marks.decide(delimiter, draft);
  }

  /** Takes a cell into account. */
  void see(String cell, int line) {
    String digits = Rate.digits(cell);
    if (digits.indexOf('.') < 0 && digits.indexOf(',') < 0) {
      return;
    }
    boolean fitsPoint = !Double.isNaN(Notation.POINT.read(digits));
    boolean fitsComma = !Double.isNaN(Notation.COMMA.read(digits));
    if (fitsPoint && fitsComma && either == null) {
      either = new Sample(digits, line);
    } else if (fitsPoint && !fitsComma && point == null) {
      point = new Sample(digits, line);
    } else if (fitsComma && !fitsPoint && comma == null) {
      comma = new Sample(digits, line);
    }
  }

  /** Where the numbers leave it open, the delimiter decides if it can. */
  Notation decide(char delimiter, Draft draft) {
    if (point != null && comma != null) {
      throw draft.refuse(
          Math.max(point.line, comma.line),
          "decimal points ("
              + point.text
              + " on line "
              + point.line
              + ") are mixed with decimal commas ("
              + comma.text
              + " on line "
              + comma.line
              + ")");
    }
    if (point != null || comma != null || either == null) {
      return comma == null ? Notation.POINT : Notation.COMMA;
    }
    boolean hasComma = either.text.contains(",");
    if (!hasComma && delimiter != ';') {
      return Notation.POINT;
    }
    if (!hasComma || (delimiter != ',' && delimiter != ';')) {
      throw draft.refuse(
          either.line,
          either.text
              + " could have a decimal mark or a thousands separator;"
              + " say which with --decimal-mark point or --decimal-mark comma");
    }
    Notation usual = delimiter == ';' ? Notation.COMMA : Notation.POINT;
    draft.note(
        either.text
            + " on line "
            + either.line
            + " is read as "
            + Amounts.number(usual.read(either.text))
            + "; --decimal-mark "
            + (usual == Notation.POINT ? "comma" : "point")
            + " reads it the other way");
    return usual;
  }
}
