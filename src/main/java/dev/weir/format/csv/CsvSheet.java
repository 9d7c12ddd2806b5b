package dev.weir.format.csv;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.Notation;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as a spreadsheet saved it, without its title and empty rows.
 *
 * @param delimiter what parts the cells
 * @param header the row of headings
 * @param rows the rows below it
 * @param matrix whether the headings are nodes, and not the names of columns
 */
record CsvSheet(char delimiter, Row header, List<Row> rows, boolean matrix) {
  static final String NEEDS_HEADER =
      "A table needs a header such as from,to,capacity or from,to,demand";

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int ROWS_SEARCHED = 50;

  /** The trimmed cells of a row, and the line on which it starts. */
  record Row(List<String> cells, int line) {
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  /** The delimiter is the one under which a header appears. */
  static CsvSheet parse(String text, Draft draft) {
    for (boolean matrix : new boolean[] {false, true}) {
      for (char delimiter : DELIMITERS) {
        List<Row> top = rows(text, delimiter, ROWS_SEARCHED, draft);
        for (int i = 0; i < top.size(); i++) {
          boolean followed = i + 1 < top.size();
          if (matrix
              ? followed && headsMatrix(top.get(i), top.get(i + 1))
              : headsTable(top.get(i))) {
            List<Row> all = rows(text, delimiter, Integer.MAX_VALUE, draft);
            CsvSheet sheet =
                new CsvSheet(delimiter, all.get(i), all.subList(i + 1, all.size()), matrix);
            sheet.checkWidths(text.endsWith("\n") || text.endsWith("\r"), draft);
            return matrix ? CsvMargins.ofMatrix(sheet, draft) : CsvMargins.ofTable(sheet, draft);
          }
        }
      }
    }
    String first = Words.trim(text).lines().findFirst().orElse("");
    throw draft.refuse(
        Words.lineAt(text, text.indexOf(first)),
        "not a format that Weir reads; it starts with "
            + Text.quote(first)
            + ". "
            + NEEDS_HEADER
            + ", and a matrix needs node names above and to the left");
  }

  private static boolean headsTable(Row row) {
    Set<Column> columns = EnumSet.noneOf(Column.class);
    for (String cell : row.cells()) {
      Column.Heading heading = Column.heading(cell);
      if (heading != null) {
        columns.add(heading.column());
      }
    }
    return columns.containsAll(List.of(Column.FROM, Column.TO))
        || columns.containsAll(List.of(Column.ID, Column.CAPACITY))
        || (columns.contains(Column.ROUTE) && columns.size() > 1);
  }

  private static boolean headsMatrix(Row row, Row next) {
    List<String> names =
        row.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).map(Words::folded).toList();
    String first = next.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    // A grid of bare numbers starts with the 0 of its diagonal, where a header has no number.
    return names.size() > 1
        && names.contains(Words.folded(first))
        && Double.isNaN(Notation.POINT.read(row.cell(0)));
  }

  private void checkWidths(boolean endsInNewline, Draft draft) {
    int width = header.cells().size();
    for (Row row : rows) {
      if (IntStream.range(1, row.cells().size()).anyMatch(i -> overflows(row, i))) {
        throw draft.refuse(
            row.line(),
            "the row has more cells than the header has names; put a cell that holds "
                + Text.quote(String.valueOf(delimiter))
                + " in quotes");
      }
    }
    Row last = rows.isEmpty() ? header : rows.get(rows.size() - 1);
    if (!endsInNewline && !header.cell(last.cells().size()).isEmpty()) {
      throw draft.refuse(
          last.line(),
          "the file is cut short: its last row has "
              + last.cells().size()
              + " of "
              + width
              + " cells");
    }
  }

  /** A remark may stand under an empty heading, but digits there are the rest of a split number. */
  private boolean overflows(Row row, int index) {
    String cell = row.cell(index);
    if (cell.isEmpty() || !header.cell(index).isEmpty()) {
      return false;
    }
    return index >= header.cells().size()
        || (delimiter == ','
            && Character.isDigit(cell.charAt(0))
            && row.cell(index - 1).matches("\\d+"));
  }

  /** A search of the first rows stops at a fault, as the delimiter may be the wrong one. */
  private static List<Row> rows(String text, char delimiter, int most, Draft draft) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(most == ROWS_SEARCHED)
            .get();
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < most && records.hasNext(); ) {
        List<String> cells = records.next().stream().map(Words::trim).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new Row(cells, line));
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      if (most != ROWS_SEARCHED) {
        throw draft.refuse(
            line, "a quote is never closed, or text follows it; the file may be cut short");
      }
    }
    return rows;
  }
}
