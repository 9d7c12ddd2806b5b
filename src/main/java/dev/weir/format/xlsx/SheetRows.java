package dev.weir.format.xlsx;

import dev.weir.format.csv.Row;
import dev.weir.model.text.Limits;
import dev.weir.model.text.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Turns the values in a sheet's cells into text. */
final class SheetRows {
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");
  private static final int LONGEST_PLAIN = 40;

  private final char decimalMark;
  private final boolean showsFormulas;
  private boolean hasFormulaWithValue;
  private boolean hasFormulaWithout;

  private SheetRows(char decimalMark, boolean showsFormulas) {
    this.decimalMark = decimalMark;
    this.showsFormulas = showsFormulas;
  }

  /**
   * A formula with no value gives empty text, unless no formula has one. Then a program has saved
   * them uncomputed, and they show as they are so that none passes for an empty cell.
   */
  static List<Row> read(Sheet sheet, int most, char decimalMark) throws IOException {
    SheetRows values = new SheetRows(decimalMark, false);
    List<Row> rows = values.rows(sheet, most);
    return values.hasFormulaWithout && !values.hasFormulaWithValue
        ? new SheetRows(decimalMark, true).rows(sheet, most)
        : rows;
  }

  private List<Row> rows(Sheet sheet, int most) throws IOException {
    List<Row> rows = new ArrayList<>();
    int width = 0;
    try (Stream<Row> all = sheet.openStream().map(row -> new Row(cells(row), row.getRowNum()))) {
      for (Iterator<Row> each = all.iterator(); rows.size() < most && each.hasNext(); ) {
        Row row = each.next();
        if (!row.cells().isEmpty()) {
          rows.add(row);
          width = Math.max(width, row.cells().size());
        }
        if ((long) width * rows.size() > Limits.SHEET_CELLS) {
          throw Limits.tooManyCells();
        }
      }
    }
    // As in a CSV file that the spreadsheet saves, every row has all columns.
    for (Row row : rows) {
      row.cells().addAll(Collections.nCopies(width - row.cells().size(), ""));
    }
    return rows;
  }

  private List<String> cells(Iterable<Cell> row) {
    List<String> cells = new ArrayList<>();
    for (Cell cell : row) {
      String text = text(cell);
      if (!text.isEmpty()) {
        cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
        cells.add(text);
      }
    }
    return cells;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    boolean isFormula = cell.getFormula() != null;
    hasFormulaWithValue |= isFormula && value != null;
    hasFormulaWithout |= isFormula && value == null;
    if (value == null) {
      return isFormula && showsFormulas ? "=" + cell.getFormula() : "";
    }
    return value instanceof BigDecimal number
        ? text(number.doubleValue())
        : Words.trim(value.toString());
  }

  private String text(double number) {
    BigDecimal shortest = BigDecimal.valueOf(number).stripTrailingZeros();
    String plain = shortest.toPlainString();
    String text = plain.length() > LONGEST_PLAIN ? shortest.toString() : plain;
    // A fourth decimal shows that the mark does not part thousands.
    return (LIKE_THOUSANDS.matcher(text).matches() ? text + "0" : text).replace('.', decimalMark);
  }
}
